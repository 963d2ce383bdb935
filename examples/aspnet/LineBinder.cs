using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Example;

/// <summary>Binds each line as the class that its Kind field names.</summary>
public class LineBinderProvider : IModelBinderProvider
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
        context.Metadata.ModelType != typeof(Line)
            ? null
            : new LineBinder(new[] { typeof(Item), typeof(Note) }
                .Select(context.MetadataProvider.GetMetadataForType)
                .ToDictionary(type => type.ModelType.Name, type => (type, context.CreateBinder(type))));
}

class LineBinder(Dictionary<string, (ModelMetadata Type, IModelBinder Binder)> kinds) : IModelBinder
{
    public async Task BindModelAsync(ModelBindingContext context)
    {
        var name = context.ValueProvider.GetValue($"{context.ModelName}.Kind").FirstValue;
        if (!kinds.TryGetValue(name ?? "", out var kind)) return;
        context.ModelMetadata = kind.Type;
        await kind.Binder.BindModelAsync(context);
        // Otherwise only the properties of Line would be validated.
        if (context.Result.Model is { } line) context.ValidationState[line] = new() { Metadata = kind.Type };
    }
}
