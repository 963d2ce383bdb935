using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Example;

public class StoredOrder
{
    public int Id { get; set; }
    public List<Line> Lines { get; set; } = [];

    /// <summary>Each save raises it, so that a post from an older page is noticed.</summary>
    [ConcurrencyCheck]
    public int Version { get; set; }
}

/// <summary>The database of the Razor Pages.</summary>
public class OrderBook(DbContextOptions<OrderBook> options) : DbContext(options)
{
    public DbSet<StoredOrder> Orders => Set<StoredOrder>();

    public Task<StoredOrder?> Load(int id) =>
        Orders.Include(order => order.Lines.OrderBy(line => line.Position)).SingleOrDefaultAsync(order => order.Id == id);

    protected override void OnModelCreating(ModelBuilder model)
    {
        model.Entity<StoredOrder>().HasMany(order => order.Lines).WithOne().IsRequired();
        model.Entity<Item>().Ignore(item => item.Upload).OwnsMany(item => item.Parts, parts => parts.ToJson());
        model.Entity<Note>();
    }
}
