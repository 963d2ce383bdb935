using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;

namespace Example;

[Route("orders")]
public class OrdersController : Controller
{
    static readonly ConcurrentDictionary<int, List<Line>> Stored = new();
    static int lastId;

    [HttpGet("new")]
    public IActionResult New(int notes = 1) => Save(Interlocked.Increment(ref lastId), Order.SampleLines(notes));

    [HttpGet("{id:int}")]
    public IActionResult Edit(int id) =>
        Stored.TryGetValue(id, out var lines)
            ? View(new Order { Lines = lines, LinesPost = lines.Count > 50 ? "changes" : "all" })
            : NotFound();

    [HttpGet("{id:int}.json")]
    public IActionResult Show(int id) => Json(Stored.GetValueOrDefault(id)?.ToList<object>());

    [HttpPost("{id:int}")]
    public IActionResult Edit(int id, Order order)
    {
        if (!Stored.TryGetValue(id, out var stored)) return NotFound();
        if (!ModelState.IsValid) return View(order);
        if (order.LinesPost != "changes") return Save(id, order.Lines);
        var kept = stored
            .Where(line => !order.LinesDeleted.Contains(line.Id))
            .Select(line => order.Lines.Find(posted => posted.Id == line.Id) ?? line);
        return Save(id, [.. kept, .. order.Lines.Where(line => line.Id == 0)]);
    }

    RedirectToActionResult Save(int id, List<Line> lines)
    {
        foreach (var line in lines.Where(line => line.Id == 0)) line.Id = Interlocked.Increment(ref lastId);
        foreach (var item in lines.OfType<Item>()) (item.Photo, item.Upload) = (item.Upload?.FileName ?? item.Photo, null);
        Stored[id] = lines;
        return RedirectToAction(nameof(Edit), new { id });
    }
}
