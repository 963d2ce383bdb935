using Example;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData;
using Microsoft.Extensions.FileProviders;
using Microsoft.OData.ModelBuilder;

var odata = new ODataConventionModelBuilder().EnableLowerCamelCase();
odata.EntitySet<Product>("Catalog");

var builder = WebApplication.CreateBuilder(args);
builder.Services
    .AddControllersWithViews(options =>
    {
        options.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
        options.ModelBinderProviders.Insert(0, new LineBinderProvider());
    })
    .AddOData(options => options.EnableQueryFeatures(100).AddRouteComponents("odata", odata.GetEdmModel()));

var app = builder.Build();
app.UseRequestLocalization("en-US", "de-DE");
foreach (var (path, folder) in new[] { ("/mv", "../../dist"), ("/lib", "../../node_modules") })
{
    app.UseStaticFiles(new StaticFileOptions
    {
        RequestPath = path,
        FileProvider = new PhysicalFileProvider(Path.GetFullPath(folder, app.Environment.ContentRootPath)),
    });
}
app.MapControllers();
app.Run($"http://127.0.0.1:{app.Configuration["PORT"] ?? "3000"}");
