from django.db import transaction
from django.forms import model_to_dict
from django.http import JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie
from rest_framework import authentication, mixins, renderers, serializers, viewsets

from .forms import LineFormSet
from .models import Line, Order, Part, Product


@ensure_csrf_cookie
def index(request):
    return render(request, "index.html")


@transaction.atomic
def new_order(request):
    order = Order.objects.create(
        **{name: request.GET[name] for name in ["min_lines", "max_lines"] if name in request.GET}
    )
    for position, name in enumerate(["Tea", "Jam"], 1):
        sample = dict(price="2.50", due="2026-03-29", gift=True, size="small", tags=["red"])
        line = order.lines.create(kind="Item", position=position, name=name, **sample)
        Part.objects.bulk_create(Part(line=line, name=part) for part in ["Tin", "Label"])
    numbers = range(1, int(request.GET.get("notes", 1)) + 1)
    Line.objects.bulk_create(Line(order=order, kind="Note", position=2 + n, text=f"Note {n}") for n in numbers)
    return redirect(edit_order, order.pk)


@transaction.atomic
def edit_order(request, pk):
    order = get_object_or_404(Order, pk=pk)
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    lines = LineFormSet(*posted, instance=order)
    if lines.is_valid():
        lines.save()
        return redirect(edit_order, pk)
    return render(request, "order.html", {"lines": lines, "is_large": order.lines.count() > 50})


def show_order(request, pk):
    lines = Line.objects.filter(order=pk).prefetch_related("parts")
    shown = [
        {**model_to_dict(line), "kind": type(line).__name__, "parts": list(map(model_to_dict, line.parts.all()))}
        for line in lines
    ]
    return JsonResponse(shown, safe=False)


class ProductSerializer(serializers.ModelSerializer):
    class Meta:
        model = Product
        fields = "__all__"


class CsrfWithoutLogin(authentication.SessionAuthentication):
    """SessionAuthentication checks the token only for a user who is signed in."""

    def authenticate(self, request):
        self.enforce_csrf(request)


class Products(mixins.ListModelMixin, mixins.UpdateModelMixin, viewsets.GenericViewSet):
    queryset = Product.objects.all()
    serializer_class = ProductSerializer
    authentication_classes = [CsrfWithoutLogin]
    renderer_classes = [renderers.JSONRenderer]
