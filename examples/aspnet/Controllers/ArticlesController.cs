using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData.Deltas;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Results;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.EntityFrameworkCore;

namespace Example;

/// <summary>The list screen's entity set. OData runs the query, and sends a page in parts of 20.</summary>
public class ArticlesController(Shop shop) : ODataController
{
    [EnableQuery(PageSize = 20)]
    public IQueryable<Article> Get() => shop.Articles;

    [EnableQuery]
    public SingleResult<Article> Get(int key) => SingleResult.Create(shop.Articles.Where(article => article.Id == key));

    public IActionResult Post([FromBody] Article article)
    {
        if (!ModelState.IsValid) return BadRequest(ModelState);
        shop.Add(article);
        shop.SaveChanges();
        return Created(article);
    }

    public IActionResult Patch(int key, [FromBody] Delta<Article> changes, ODataQueryOptions<Article> options) =>
        Change(key, options, article =>
        {
            changes.Patch(article);
            article.Version++;
            if (!TryValidateModel(article)) return BadRequest(ModelState);
            shop.SaveChanges();
            return Updated(article);
        });

    public IActionResult Delete(int key, ODataQueryOptions<Article> options) =>
        Change(key, options, article =>
        {
            shop.Remove(article);
            shop.SaveChanges();
            return NoContent();
        });

    private IActionResult Change(int key, ODataQueryOptions<Article> options, Func<Article, IActionResult> change)
    {
        if (shop.Articles.Find(key) is not { } article) return NotFound();
        if (options.IfMatch?.ApplyTo(new[] { article }.AsQueryable()).Any() == false) return StatusCode(412);
        try
        {
            return change(article);
        }
        catch (DbUpdateConcurrencyException)
        {
            return StatusCode(412);
        }
    }
}
