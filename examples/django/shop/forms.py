from django import forms

from .models import Line, Order, Part


def choices(*values):
    return [(value, value) for value in values]


PartFormSet = forms.inlineformset_factory(
    Line, Part, fields=["name"], extra=0, widgets={"name": forms.TextInput({"aria-label": "Part"})}
)


class LineForm(forms.ModelForm):
    """Has the fields of its row's kind, and for an item a formset of parts."""

    size = forms.ChoiceField(choices=choices("small", "large"), widget=forms.RadioSelect, required=False)
    tags = forms.MultipleChoiceField(choices=choices("red", "green", "blue"), required=False)
    text = forms.CharField(widget=forms.Textarea({"rows": 2, "aria-label": "Note"}), strip=False, required=False)
    upload = forms.FileField(required=False)

    class Meta:
        model = Line
        fields = ["kind", "position", "name", "price", "due", "gift", "size", "tags", "text"]
        localized_fields = ["price", "due"]
        widgets = {"kind": forms.HiddenInput, "position": forms.HiddenInput}

    def __init__(self, data=None, files=None, **kwargs):
        super().__init__(data, files, **kwargs)
        self.formsets = []
        if self["kind"].value() == "Item":
            del self.fields["text"]
            self.formsets = [PartFormSet(data, instance=self.instance, prefix=self.add_prefix("parts"))]
        else:
            self.fields = {name: self.fields[name] for name in ["kind", "position", "text"]}

    def clean_name(self):
        if self.cleaned_data["name"] == "Caviar":
            raise forms.ValidationError("Not in stock.")
        return self.cleaned_data["name"]

    def clean(self):
        if not all(parts.is_valid() for parts in self.formsets):
            raise forms.ValidationError("Correct the parts.")

    def has_changed(self):
        return super().has_changed() or any(parts.has_changed() for parts in self.formsets)

    def save(self, commit=True):
        if upload := self.cleaned_data.get("upload"):
            self.instance.photo = upload.name
        line = super().save(commit=False)
        line.save()
        for parts in self.formsets:
            parts.save()
        return line


class LineFormSet(forms.inlineformset_factory(Order, Line, LineForm, extra=0)):
    def clean(self):
        """validate_min and validate_max count the posted rows, and post="changes" leaves some out."""
        super().clean()
        if any(self.errors):
            return
        deleted = [form.instance.pk for form in self.deleted_forms]
        added = [form for form in self.extra_forms if form.has_changed() and form not in self.deleted_forms]
        order = self.instance
        if not order.min_lines <= order.lines.exclude(pk__in=deleted).count() + len(added) <= order.max_lines:
            raise forms.ValidationError(f"An order has {order.min_lines} to {order.max_lines} lines.")

    def templates(self):
        prefix = self.add_prefix("__prefix__")
        return [LineForm(prefix=prefix, initial={"kind": kind}) for kind in ["Item", "Note"]]
