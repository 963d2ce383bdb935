using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Example.Pages;

[BindProperties]
public class EditOrderModel(OrderBook book) : PageModel
{
    public Order Order { get; set; } = new();

    /// <summary>The version of the order that the page was rendered from.</summary>
    public int Version { get; set; }

    public async Task<IActionResult> OnGetAsync(int id)
    {
        if (await book.Load(id) is not { } stored) return NotFound();
        Order = new() { Lines = stored.Lines, LinesPost = stored.Lines.Count > 50 ? "changes" : "all" };
        Version = stored.Version;
        return Page();
    }

    public async Task<IActionResult> OnGetJsonAsync(int id) => new JsonResult((await book.Load(id))?.Lines.ToList<object>());

    public async Task<IActionResult> OnPostAsync(int id)
    {
        if (await book.Load(id) is not { } stored) return NotFound();
        if (!ModelState.IsValid) return Page();
        CopyTo(stored);
        book.Entry(stored).Property(order => order.Version).OriginalValue = Version;
        stored.Version = Version + 1;
        try
        {
            await book.SaveChangesAsync();
            return RedirectToPage(new { id });
        }
        catch (DbUpdateConcurrencyException)
        {
            // The page keeps what was typed, and gets the present version. A tag helper prefers the posted value.
            Version = await book.Orders.Where(order => order.Id == id).Select(order => order.Version).SingleAsync();
            ModelState.Remove(nameof(Version));
            ModelState.AddModelError("", "Someone else has saved this order. Save again to put your lines over theirs.");
            return new PageResult { StatusCode = StatusCodes.Status409Conflict };
        }
    }

    /// <summary>Rows are renumbered in a post, so they are matched by key. Only a line that the user deleted is removed.</summary>
    void CopyTo(StoredOrder stored)
    {
        stored.Lines.RemoveAll(line => Order.LinesDeleted.Contains(line.Id));
        var known = stored.Lines.ToDictionary(line => line.Id);
        var end = stored.Lines.LastOrDefault()?.Position ?? 0;
        foreach (var (index, posted) in Order.Lines.Index())
        {
            var line = known.GetValueOrDefault(posted.Id);
            posted.Position = Order.LinesPost == "changes" ? line?.Position ?? ++end : index;
            if (posted is Item { Upload: { } upload } item) item.Photo = upload.FileName;
            if (line is null)
            {
                // It is new, or someone else has deleted it.
                posted.Id = 0;
                stored.Lines.Add(posted);
                continue;
            }
            book.Entry(line).CurrentValues.SetValues(posted);
            if ((line, posted) is (Item before, Item after)) before.Parts = after.Parts;
        }
    }
}
