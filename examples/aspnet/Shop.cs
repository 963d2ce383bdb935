using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Example;

public class Article
{
    public int Id { get; set; }

    [Required, StringLength(20)]
    public string Name { get; set; } = "";

    public decimal Price { get; set; }

    /// <summary>OData makes the ETag from this.</summary>
    [ConcurrencyCheck]
    public int Version { get; set; }
}

public class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public DbSet<Article> Articles => Set<Article>();

    public void Seed()
    {
        Database.EnsureCreated();
        Articles.AddRange(Enumerable.Range(1, 137).Select(n => new Article { Id = n, Name = $"Article {n:000}", Price = n * 7 % 137 }));
        SaveChanges();
    }
}
