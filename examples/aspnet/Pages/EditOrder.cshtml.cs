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

    public bool IsConflict { get; private set; }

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
        if (stored.Version != Version) return await ShowConflict(id);
        if (!ModelState.IsValid) return Page();
        CopyTo(stored);
        stored.Version++;
        try
        {
            await book.SaveChangesAsync();
            return RedirectToPage(new { id });
        }
        catch (DbUpdateConcurrencyException)
        {
            return await ShowConflict(id);
        }
    }

    /// <summary>Renders the order as it is stored. The browser merges the user's changes onto it.</summary>
    async Task<IActionResult> ShowConflict(int id)
    {
        book.ChangeTracker.Clear();
        // A tag helper prefers the posted value.
        ModelState.Clear();
        IsConflict = true;
        Response.StatusCode = StatusCodes.Status409Conflict;
        return await OnGetAsync(id);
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
                // A new line cannot choose its key.
                posted.Id = 0;
                stored.Lines.Add(posted);
                continue;
            }
            book.Entry(line).CurrentValues.SetValues(posted);
            if ((line, posted) is (Item before, Item after)) before.Parts = after.Parts;
        }
    }
}
