from django.db import models


class Order(models.Model):
    min_lines = models.IntegerField(default=0)
    max_lines = models.IntegerField(default=5000)


class Line(models.Model):
    order = models.ForeignKey(Order, models.CASCADE, related_name="lines")
    position = models.IntegerField(default=0)
    kind = models.CharField(max_length=4, choices=[("Item", "Item"), ("Note", "Note")])
    name = models.CharField(max_length=40)
    price = models.DecimalField(max_digits=9, decimal_places=2, null=True, blank=True)
    due = models.DateField(null=True, blank=True)
    gift = models.BooleanField(default=False)
    size = models.CharField(max_length=5, blank=True)
    tags = models.JSONField(default=list, blank=True)
    photo = models.CharField(max_length=255, blank=True)
    text = models.TextField(blank=True)

    class Meta:
        ordering = ["position"]

    @classmethod
    def from_db(cls, *args):
        line = super().from_db(*args)
        line.__class__ = {"Item": Item, "Note": Note}[line.kind]
        return line


class Item(Line):
    class Meta:
        proxy = True


class Note(Line):
    class Meta:
        proxy = True


class Part(models.Model):
    line = models.ForeignKey(Line, models.CASCADE, related_name="parts")
    name = models.CharField(max_length=40)


class Product(models.Model):
    name = models.CharField(max_length=20)
    price = models.DecimalField(max_digits=9, decimal_places=2)


class Article(models.Model):
    name = models.CharField(max_length=20)
    price = models.DecimalField(max_digits=9, decimal_places=2)

    class Meta:
        ordering = ["id"]
