import os
import secrets
import tempfile
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

folder = tempfile.TemporaryDirectory()
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["127.0.0.1", "localhost"],
    ROOT_URLCONF="shop.urls",
    INSTALLED_APPS=["shop", "rest_framework"],
    MIDDLEWARE=["django.middleware.locale.LocaleMiddleware", "django.middleware.csrf.CsrfViewMiddleware"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{folder.name}/example.sqlite"}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    USE_L10N=True,
    REST_FRAMEWORK={"UNAUTHENTICATED_USER": None},
    MV_CONTROLS=Path(__file__).resolve().parents[2] / "dist",
)
django.setup()
call_command("migrate", run_syncdb=True, verbosity=0)
call_command("loaddata", "products", verbosity=0)
call_command("runserver", f"127.0.0.1:{os.environ.get('PORT', 3000)}", use_reloader=False)
