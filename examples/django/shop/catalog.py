"""A list screen on REST framework's own paginator and filters."""

from django.shortcuts import render
from django.views.decorators.csrf import ensure_csrf_cookie
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import filters, pagination, renderers, serializers, viewsets

from .models import Article
from .views import CsrfWithoutLogin


@ensure_csrf_cookie
def screen(request):
    if not Article.objects.exists():
        Article.objects.bulk_create(Article(name=f"Article {n:03}", price=n * 7 % 137) for n in range(1, 138))
    return render(request, "catalog.html")


class ArticleSerializer(serializers.ModelSerializer):
    class Meta:
        model = Article
        fields = "__all__"


class Pages(pagination.PageNumberPagination):
    page_size = 20


class Articles(viewsets.ModelViewSet):
    queryset = Article.objects.all()
    serializer_class = ArticleSerializer
    authentication_classes = [CsrfWithoutLogin]
    renderer_classes = [renderers.JSONRenderer]
    pagination_class = Pages
    filter_backends = [DjangoFilterBackend, filters.SearchFilter, filters.OrderingFilter]
    search_fields = ["name"]
    filterset_fields = {
        "name": ["exact", "icontains", "istartswith", "iendswith"],
        "price": ["exact", "lt", "lte", "gt", "gte", "isnull"],
    }
