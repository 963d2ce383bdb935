import os
import secrets
import tempfile
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

manifest = "django.contrib.staticfiles.storage.ManifestStaticFilesStorage"
if django.VERSION >= (4, 2):
    storage = {"STORAGES": {"staticfiles": {"BACKEND": manifest}}}
else:
    storage = {"STATICFILES_STORAGE": manifest}

folder = tempfile.TemporaryDirectory()
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["127.0.0.1", "localhost"],
    ROOT_URLCONF="shop.urls",
    INSTALLED_APPS=["django.contrib.staticfiles", "shop", "rest_framework"],
    MIDDLEWARE=["django.middleware.locale.LocaleMiddleware", "django.middleware.csrf.CsrfViewMiddleware"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{folder.name}/example.sqlite"}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    USE_L10N=True,
    REST_FRAMEWORK={"UNAUTHENTICATED_USER": None},
    STATIC_URL="/static/",
    STATIC_ROOT=f"{folder.name}/static",
    STATICFILES_DIRS=[Path(__file__).resolve().parents[2] / "dist"],
    **storage,
)
django.setup()
call_command("migrate", run_syncdb=True, verbosity=0)
call_command("loaddata", "products", verbosity=0)
# The single file needs none of the others.
others = ["lib", "types", "mv-controls.js", "mv-controls-????????.js", "mv-controls-loader*"]
call_command("collectstatic", interactive=False, verbosity=0, ignore_patterns=others)
call_command("runserver", f"127.0.0.1:{os.environ.get('PORT', 3000)}", use_reloader=False)
