"""An article on a server, with no wiki, engine or database. Its "translation" is in capitals."""

from dataclasses import replace

from omegat_bridge import Tag, TaggedText
from wikipost.editing.manuscript import work_of
from wikipost.editing.saved import FIRST_ADDED, Addition, SavedSegment, SegmentForm
from wikipost.editing.units import units_of
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.publish import Options, review_text
from wikipost.settings import CampaignSettings
from wikipost.translation import TranslatedSegment
from wikipost.wikitext import Dialect, Segment, extract
from wikipost.wikitext.assembly.content import Mark, Run, kind_of_pair, mark_up, with_own_tags


def in_capitals(tagged):
    letters = (c.upper() if len(c.upper()) == 1 else c for c in tagged.text)
    return TaggedText("".join(letters), tagged.tags)


class Article:
    """Segments are named by the start of their source."""

    def __init__(self, wikitext, source="es", target="ca"):
        document = extract(wikitext, Dialect.offline(source))
        segments = (*document.segments, Segment(TaggedText("Título"), "title", {}, ()))
        drafts = tuple(TranslatedSegment(*[in_capitals(each.source)] * 2, ()) for each in segments)
        document = replace(document, segments=segments)
        self.prepared = Prepared(
            f"{source}-{target}",
            (source, target),
            "Título",
            1,
            "",
            "",
            document,
            drafts,
            (),
            {},
            "",
        )
        self.start_again()

    def start_again(self):
        self.saved = {}
        self.write(1, "Títol")

    def source(self, number):
        return self.prepared.document.segments[self.prepared.indexes[number]].source

    def number(self, name):
        if isinstance(name, int):
            return name
        return next(n for n in self.prepared.indexes if self.source(n).text.startswith(name))

    def runs(self, name):
        """The suggestion as the browser holds it, with the references at its end."""
        number = self.number(name)
        markup = self.prepared.markup_of(self.prepared.indexes[number])
        runs, marks = [], {}
        for part in in_capitals(self.source(number)).parts():
            if not isinstance(part, Tag):
                runs.append(Run(part, tuple(marks.values())))
            elif part.kind == "alone":
                runs.append(Run("", tuple(marks.values()), f"{number}:{part.name}"))
            elif part.kind == "open":
                own = markup[part.name]
                marks[part.name] = Mark(kind_of_pair(own), own.target, f"{number}:{part.name}")
            else:
                del marks[part.name]
        return runs + [Run(origin=f"{number}:{name}") for name in markup if name[0] == "r"]

    def write(self, name, *runs, confirmed=True, seconds=0, **form):
        """Save as the browser does."""
        number = self.number(name)
        content = tuple(Run(run) if isinstance(run, str) else run for run in runs)
        text = with_own_tags(mark_up(content, self.prepared.find_markup), number)
        saved = SavedSegment(
            number, text, confirmed, seconds=seconds, form=SegmentForm(content, **form)
        )
        self.saved[number] = saved.tidied()
        return number

    def write_tagged(self, name, text=None):
        """Save as OmegaT does."""
        number = self.number(name)
        text = text or str(in_capitals(self.source(number)))
        self.saved[number] = SavedSegment(number, text, True).tidied()

    def confirm(self, *names):
        for name in names or list(self.prepared.indexes)[1:]:
            self.write(name, *self.runs(name))
        return self

    def leave_out(self, *names):
        for name in names:
            self.write(name, *self.runs(name), state="left-out")
        return self

    def leave_out_blocks(self, *kinds, holding=()):
        indexes = {self.prepared.indexes[self.number(name)] for name in holding}
        for block in self.prepared.layout.blocks:
            if block.kind in kinds or indexes & {*block.segments}:
                self.write(block.number, state="left-out")
        return self

    def merge(self, first, second, **details):
        self.write(first, *self.runs(first), " ", *self.runs(second), **details)
        self.write(second, *self.runs(second), confirmed=False, state="merged")

    def add(self, after, kind, *runs, **details):
        addition = Addition(self.number(after), len(self.saved), kind)
        return self.write(FIRST_ADDED + len(self.saved), *runs, added=addition, **details)

    def review(self, options=None, campaign=None, **changes):
        work = work_of(self.prepared, self.saved, campaign or CampaignSettings())
        return review_text(replace(work, **changes), options or Options())

    @property
    def page(self):
        return self.review().page.wikitext

    def findings(self, check, *arguments, **changes):
        return [each for each in self.review(*arguments, **changes).findings if each.check == check]

    def taught(self):
        """The source and the text of each post-edit but the title's."""
        edits = (unit.post_edit(self.prepared) for unit in units_of(self.prepared, self.saved)[1:])
        return [(edit.source, edit.text) for _, edit in filter(None, edits)]
