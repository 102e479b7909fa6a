"""The forms that mark an analysis as filed, and correct or withdraw that."""

from datetime import date

from django import forms
from django.utils import timezone

from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError


class FilingForm(forms.Form):
    file_number = forms.CharField(label=STATION_FIELDS["file_number"].label)
    filed_on = forms.DateField(label="Date filed", widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    short = forms.BooleanField(label="The short form was filed, not the full study", required=False)

    def clean_file_number(self) -> str:
        try:
            number = STATION_FIELDS["file_number"].read(self.cleaned_data["file_number"]).value
        except BadValueError as error:
            raise forms.ValidationError(str(error)) from None
        if not number:
            raise forms.ValidationError(STATION_FIELDS["file_number"].required_message)
        return str(number)

    def clean_filed_on(self) -> date:
        day: date = self.cleaned_data["filed_on"]
        if day > timezone.localdate():
            raise forms.ValidationError("This date is in the future. Mark the study once it has been filed.")
        return day


class WithdrawalForm(forms.Form):
    reason = forms.CharField(label="Why, for the record (optional)", required=False, max_length=300)


class CorrectionForm(WithdrawalForm, FilingForm):
    short = None  # type: ignore[assignment]  # how Django drops an inherited field
