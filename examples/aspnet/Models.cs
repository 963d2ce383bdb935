using System.ComponentModel.DataAnnotations;

namespace Example;

public class Order
{
    public List<Line> Lines { get; set; } = [];

    // What the grid posts beside its rows.
    public string? LinesPost { get; set; }
    public List<int> LinesDeleted { get; set; } = [];

    public static List<Line> SampleLines(int notes)
    {
        Item Sample(string name) => new()
        {
            Name = name,
            Price = 2.5m,
            Due = new(2026, 3, 29),
            Gift = true,
            Size = "small",
            Tags = ["red"],
            Parts = [new() { Name = "Tin" }, new() { Name = "Label" }],
        };
        var texts = Enumerable.Range(1, notes).Select(number => new Note { Text = $"Note {number}" });
        return [Sample("Tea"), Sample("Jam"), .. texts];
    }
}

public abstract class Line
{
    public int Id { get; set; }
    public int Position { get; set; }
    public string Kind => GetType().Name;
}

public class Item : Line
{
    [Required, StringLength(40)]
    [DeniedValues("Caviar", ErrorMessage = "Not in stock.")]
    public string Name { get; set; } = "";

    [Range(0.0, 10_000.0)]
    public decimal? Price { get; set; }

    [DataType(DataType.Date)]
    public DateOnly? Due { get; set; }

    public bool Gift { get; set; }
    public string? Size { get; set; }
    public List<string>? Tags { get; set; } = [];
    public IFormFile? Upload { get; set; }
    public string? Photo { get; set; }
    public List<Part> Parts { get; set; } = [];
}

public class Note : Line
{
    public string? Text { get; set; }
}

public class Part
{
    public string? Name { get; set; }
}

public class Product
{
    public static readonly List<Product> All =
    [
        new() { Id = 1, Name = "Tea", Category = "Drinks", Price = 2.5m, Since = new(2024, 2, 29) },
        new() { Id = 2, Name = "Jam", Category = "Food", Price = 4 },
        new() { Id = 3, Name = "Earl's tea", Category = "Drinks", Price = 6, Since = new(2026, 3, 29) },
    ];

    public int Id { get; set; }

    [Required, StringLength(20)]
    public string Name { get; set; } = "";

    public string? Category { get; set; }
    public decimal Price { get; set; }
    public DateOnly? Since { get; set; }
}
