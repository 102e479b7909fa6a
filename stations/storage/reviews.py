"""Storing reviews, and the baseline that a renewed station takes from one."""

from typing import Any

from stations.models import Review, SourceDocument
from stations.old_studies.outcome import Outcome
from stations.storage.stations import StaleError
from stations.storage.transactions import writing


def keep_reviews(file_name: str, content: bytes, outcomes: list[Outcome], author: str) -> list[Review]:
    """Store a document's reviews as they were read, not yet marked as saved.

    The same document again takes the place of those untouched.
    """
    with writing():
        Review.objects.clear_out()
        document = SourceDocument.objects.keep(content)
        document.reviews.filter(is_saved=False, author=author, version=1).only("pk").delete()
        reviews = [Review(file_name=file_name, document=document) for _ in outcomes]
        for review, outcome in zip(reviews, outcomes, strict=True):
            review.adopt(outcome, author)
            review.save()
        return reviews


def store_review(review: Review, outcome: Outcome, author: str, version: int, *, keep: bool) -> None:
    """Store a review's corrections.

    Raises `StaleError` if someone changed it after the page at `version` was opened.
    """
    with writing():
        if review.pk:
            review.refresh_from_db()
            review.outcome = Outcome.from_json(review.stored)
        is_changed = not review.pk or outcome.study != review.outcome.study
        if is_changed and review.pk and version != review.version:
            raise StaleError
        if is_changed:
            review.adopt(outcome, author)
        review.is_saved |= keep
        review.save()


def baseline_of(review: Review) -> dict[str, Any]:
    """A copy, so that it outlasts the review."""
    outcome = review.outcome
    return {
        "review": review.pk,
        "file_name": review.file_name,
        "inputs": outcome.values,
        "printed": outcome.study["printed"],
    }
