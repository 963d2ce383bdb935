using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;

namespace Example;

[JsonPolymorphic, JsonDerivedType(typeof(Cash), "Cash"), JsonDerivedType(typeof(Cheque), "Cheque")]
public abstract record Payment(int Id, string Payer);

public record Cash(int Id, string Payer) : Payment(Id, Payer);

public record Cheque(int Id, string Payer, string? Bank) : Payment(Id, Payer);

/// <summary>An immediate grid with two row types, which System.Text.Json tells apart by $type.</summary>
[ApiController, Route("payments")]
public class PaymentsController : Controller
{
    static readonly List<Payment> Stored = [new Cash(1, "Ann")];

    [HttpGet("screen")]
    public IActionResult Screen() => View();

    [HttpGet]
    public List<Payment> List() => Stored;

    [HttpPost]
    public ActionResult<Payment> Create(Payment payment)
    {
        lock (Stored)
        {
            Stored.Add(payment with { Id = Stored.Count + 1 });
            return Stored[^1];
        }
    }
}
