from django.conf import settings
from django.urls import path
from django.views.static import serve
from rest_framework.routers import SimpleRouter

from . import catalog, views

router = SimpleRouter()
router.register("products", views.Products)
router.register("articles", catalog.Articles)

urlpatterns = [
    path("", views.index),
    path("catalog", catalog.screen),
    path("orders/new", views.new_order),
    path("orders/<int:pk>", views.edit_order),
    path("orders/<int:pk>.json", views.show_order),
    path("static/<path:path>", serve, {"document_root": settings.STATIC_ROOT}),
    *router.urls,
]
