using Example;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.FileProviders;
using Microsoft.OData.ModelBuilder;

var odata = new ODataConventionModelBuilder().EnableLowerCamelCase();
odata.EntitySet<Product>("Catalog");
odata.EntitySet<Article>("Articles");
odata.EntitySet<Shipment>("Shipments").EntityType.HasKey(shipment => new { shipment.Depot, shipment.Number });

var builder = WebApplication.CreateBuilder(args);
// An app that has not been published needs this outside the Development environment.
builder.WebHost.UseStaticWebAssets();
builder.Services
    .AddControllersWithViews(options =>
    {
        options.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
        options.ModelBinderProviders.Insert(0, new LineBinderProvider());
    })
    .AddOData(options => options.EnableQueryFeatures(100).AddRouteComponents("odata", odata.GetEdmModel()));

var database = Path.Combine(Directory.CreateTempSubdirectory().FullName, "example.sqlite");
builder.Services.AddDbContext<Shop>(options => options.UseSqlite($"Data Source={database}"));
builder.Services.AddDbContext<OrderBook>(options => options.UseSqlite($"Data Source={database}.orders"));
builder.Services.AddRazorPages();

var app = builder.Build();
using (var scope = app.Services.CreateScope())
{
    scope.ServiceProvider.GetRequiredService<Shop>().Seed();
    scope.ServiceProvider.GetRequiredService<OrderBook>().Database.EnsureCreated();
}
app.UseRequestLocalization("en-US", "de-DE", "th-TH");
app.UseStaticFiles(new StaticFileOptions
{
    RequestPath = "/lib",
    FileProvider = new PhysicalFileProvider(Path.GetFullPath("../../node_modules", app.Environment.ContentRootPath)),
});
app.MapStaticAssets();
app.MapControllers().WithStaticAssets();
app.MapRazorPages().WithStaticAssets();
app.Run($"http://127.0.0.1:{app.Configuration["PORT"] ?? "3000"}");
