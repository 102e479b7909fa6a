from django.contrib.auth.views import LogoutView
from django.urls import include, path

from radhaz_site import accounts, views

urlpatterns = [
    path("", include("stations.urls")),
    path("", include("reports.urls")),
    path("health/", views.health, name="health"),
    path("backup/", views.backup, name="backup"),
    path("sign-in/", views.sign_in, name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", views.ChangePassword.as_view(), name="change_password"),
    path("people/", accounts.people, name="people"),
    path("people/<int:pk>/disable/", accounts.set_active, {"active": False}, name="disable_account"),
    path("people/<int:pk>/enable/", accounts.set_active, {"active": True}, name="enable_account"),
    path("people/<int:pk>/password/", accounts.set_password, name="set_password"),
]
