using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Routing.Controllers;

namespace Example;

[ApiController, Route("products")]
public class ProductsController : Controller
{
    [HttpGet("/")]
    public IActionResult Index() => View();

    [HttpGet("/catalog")]
    public IActionResult Catalog() => View();

    [HttpGet("/shipments")]
    public IActionResult Shipments() => View();

    [HttpGet]
    public List<Product> List() => Product.All;

    [HttpPut("{id}")]
    public ActionResult<Product> Update(int id, Product product)
    {
        var index = Product.All.FindIndex(stored => stored.Id == id);
        return index < 0 || product.Id != id ? NotFound() : Product.All[index] = product;
    }
}

public class CatalogController : ODataController
{
    [EnableQuery]
    public IQueryable<Product> Get() => Product.All.AsQueryable();
}
