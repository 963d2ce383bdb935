using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Example.Pages;

public class NewOrderModel(OrderBook book) : PageModel
{
    public async Task<IActionResult> OnGetAsync(int notes = 1)
    {
        var order = new StoredOrder { Lines = Order.SampleLines(notes) };
        foreach (var (index, line) in order.Lines.Index()) line.Position = index;
        book.Add(order);
        await book.SaveChangesAsync();
        return RedirectToPage("EditOrder", new { order.Id });
    }
}
