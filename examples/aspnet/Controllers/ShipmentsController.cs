using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData.Deltas;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Routing.Controllers;

namespace Example;

public enum ShipmentStatus { Packed, Sent, Delivered }

/// <summary>The grid takes its columns and its key from the service's description of this class.</summary>
public class Shipment
{
    public long Number { get; set; }
    public string Depot { get; set; } = "";
    public ShipmentStatus Status { get; set; }
    public Guid? Tracking { get; set; }
    public TimeOnly? Pickup { get; set; }
    public DateOnly? Due { get; set; }
    public DateTimeOffset? Signed { get; set; }
    public decimal Weight { get; set; }
    public bool Insured { get; set; }
    public string? Customer { get; set; }
    public string? Street { get; set; }
    public string? City { get; set; }
    public string? Country { get; set; }
    public string? Carrier { get; set; }
}

public class ShipmentsController : ODataController
{
    private const string Imported = "0f8fad5b-d9cb-469f-a165-70867728950e";

    private static readonly List<Shipment> All =
    [
        new()
        {
            Number = 9007199254740993, Depot = Imported, Status = ShipmentStatus.Sent, Tracking = Guid.Parse(Imported),
            Pickup = new(9, 30), Due = new(2027, 1, 15), Weight = 2.5m, Customer = "Ada", City = "Oslo", Carrier = "Post",
        },
        new()
        {
            Number = 2, Depot = "North", Status = ShipmentStatus.Delivered, Pickup = new(14, 0), Weight = 12, Insured = true,
            Signed = new(2026, 12, 1, 10, 0, 0, TimeSpan.Zero), Customer = "Ada", City = "Oslo", Carrier = "Rail",
        },
        new() { Number = 3, Depot = "North", Weight = 1, Customer = "Ben", City = "Bergen", Carrier = "Post" },
    ];

    [EnableQuery]
    public IQueryable<Shipment> Get() => All.AsQueryable();

    public IActionResult Post([FromBody] Shipment shipment)
    {
        if (!ModelState.IsValid) return BadRequest(ModelState);
        All.Add(shipment);
        return Created(shipment);
    }

    public IActionResult Patch(string keydepot, long keynumber, [FromBody] Delta<Shipment> changes)
    {
        if (!ModelState.IsValid) return BadRequest(ModelState);
        if (All.Find(each => each.Depot == keydepot && each.Number == keynumber) is not { } shipment) return NotFound();
        changes.Patch(shipment);
        return Updated(shipment);
    }
}
