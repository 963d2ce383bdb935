from django.conf import settings
from django.urls import path
from django.views.static import serve
from rest_framework.routers import SimpleRouter

from . import views

router = SimpleRouter()
router.register("products", views.Products)

urlpatterns = [
    path("", views.index),
    path("orders/new", views.new_order),
    path("orders/<int:pk>", views.edit_order),
    path("orders/<int:pk>.json", views.show_order),
    path("mv/<path:path>", serve, {"document_root": settings.MV_CONTROLS}),
    *router.urls,
]
