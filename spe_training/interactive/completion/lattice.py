"""A segment's options as a graph of words, and where in it a typed prefix has got to."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter

from rapidfuzz.distance import Indel

from spe_training.interactive.online.edit_choice import EditChoice
from spe_training.interactive.sentence import START, Phrase, Sentence, key_of
from spe_training.text.casing import uncapitalise
from spe_training.text.tokens import END

# How likely a translator is to leave the graph in each way, next to following it.
_SKIP = 0.12
_REPLACE = 0.03
_REPLACE_LONG = 0.1
_RESPELL = 0.5
_INSERT = 0.02
_JUMP = 0.004
_NEGLIGIBLE = 0.001
_FAINT = 0.01
_PLACES = 4
_EXPECTED = 4
_LOOK_BACK = 4
# Longer words are mostly content words, or names.
_SHORT = 3


@dataclass(frozen=True, eq=False)
class Edge:
    """`form` is the word in lower case, and is empty on an edge that deletes."""

    word: str
    form: str
    target: int
    weight: float
    is_suggested: bool


@dataclass(frozen=True)
class Position:
    """What is known after some typed words.

    `nodes` says how likely each node is, and `ahead` how likely each edge is to come next: at
    once, and after skipping some words. `expected` are the few likeliest words of those edges.
    """

    nodes: dict[int, float]
    ahead: dict[Edge, tuple[float, float]]
    expected: list[tuple[str, float]]
    history: Phrase
    typed: dict[str, int]
    surprise: float


class Lattice:
    """Node i lies before raw token i. Nodes inside an option of several words come after those."""

    def __init__(self, choice: EditChoice) -> None:
        raw = choice.raw
        self.suggestion = Sentence.of(choice.suggestion.text)
        self.wanted = Counter(token.lower() for token in self.suggestion.tokens)
        self._source = choice.source
        self._edges: list[list[Edge]] = [[] for _ in range(len(raw.tokens) + 2)]
        self._raw_places = list(range(len(self._edges)))
        self._reaches: dict[int, list[tuple[Edge, float, float]]] = {}
        chosen = set(map(id, choice.chosen))
        rivalry, replaced = [0.0] * (len(raw.tokens) + 1), set[int]()
        for item in choice.options:
            option, is_chosen = item.option, id(item) in chosen
            if list(option.words) == raw.tokens[option.start : option.end]:
                continue
            if is_chosen:
                replaced.update(range(option.start, option.end))
            elif item.is_exact < _FAINT:
                continue
            rivalry[option.start] = max(rivalry[option.start], item.is_exact)
            words, end = option.words, option.end
            if option.start == end:
                # An insertion takes in the next word, or it would lead back to where it began.
                words, end = (*words, [*raw.tokens, END][end]), end + 1
                replaced.update([option.start] * is_chosen)
            self._add(option.start, words, end, item.is_exact, is_chosen, raw.opening)
        for index, token in enumerate([*raw.tokens, END]):
            weight = 1.02 - rivalry[index]
            self._add(index, (token,), index + 1, weight, index not in replaced, raw.opening)
        self._by_form: defaultdict[str, list[Edge]] = defaultdict(list)
        for edges in self._edges:
            edges.sort(key=lambda edge: (edge.is_suggested, edge.weight), reverse=True)
            for edge in edges:
                if edge.form:
                    self._by_form[edge.form].append(edge)
        self.heaviest = {
            form: max(edges, key=lambda edge: edge.weight) for form, edges in self._by_form.items()
        }
        self.gaps = {
            (left.lower(), right.lower()): gap
            for text in (raw, self.suggestion)
            for (left, right), gap in zip(pairwise(text.tokens), text.gaps[1:], strict=False)
        }

    def start(self) -> Position:
        return self._position({0: 1.0}, (START,), {}, 0.0)

    def advance(self, position: Position, word: str) -> Position:
        form = word.lower()
        nodes = defaultdict(float, {node: _INSERT * p for node, p in position.nodes.items()})
        for edge, (direct, skipping) in position.ahead.items():
            if edge.form == form:
                nodes[edge.target] += direct + skipping
            elif edge.form != END:
                likeness = Indel.normalized_similarity(edge.form, form, score_cutoff=0.45)
                are_long = min(len(form), len(edge.form)) > _SHORT
                nodes[edge.target] += (_REPLACE_LONG if are_long else _REPLACE) * direct
                nodes[edge.target] += _RESPELL * likeness**3 * (direct + skipping)
        if not self._is_spent(position, form):
            for edge in self._by_form.get(form, ()):
                nodes[edge.target] += _JUMP * min(len(form), 8) * min(edge.weight, 1)
        total = sum(nodes.values())
        best = sorted(nodes.items(), key=itemgetter(1), reverse=True)[:_PLACES]
        likely = {node: p / total for node, p in best if p >= _FAINT * best[0][1]}
        typed = position.typed | {form: position.typed.get(form, 0) + 1}
        return self._position(
            likely, (position.history[-1], key_of(word)), typed, 1 - min(total, 1)
        )

    def rest(self, position: Position) -> list[str]:
        """The suggestion's words from the likeliest node on, less any that were typed early."""
        node, words = next(iter(position.nodes)), list[str]()
        while edges := self._edges[node]:
            edge = edges[0]
            is_early = not words and len(edge.form) > _SHORT and self._is_spent(position, edge.form)
            if edge.form and edge.form != END and not is_early:
                words.append(edge.word)
            node = edge.target
        return words

    def passed_over(self, position: Position) -> list[str]:
        """The suggested words just behind the likeliest node that have not been typed."""
        node = self._raw_places[next(iter(position.nodes))]
        return [
            edge.word
            for edges in self._edges[max(node - _LOOK_BACK, 0) : node]
            for edge in edges
            if edge.is_suggested and position.typed.get(edge.form, 0) < self.wanted[edge.form]
        ]

    def _is_spent(self, position: Position, form: str) -> bool:
        return position.typed.get(form, 0) >= max(self.wanted[form], 1)

    def _add(
        self, node: int, words: Phrase, end: int, weight: float, is_suggested: bool, opening: int
    ) -> None:
        opens = node == opening
        for index, word in enumerate(words or ("",)):
            target = end
            if index < len(words) - 1:
                target = len(self._edges)
                self._edges.append([])
                self._raw_places.append(self._raw_places[node])
            # A word that the source has too is taken for a name, and keeps its capital.
            if opens and not index and not (len(word) > _SHORT and word in self._source):
                word = uncapitalise(word)
            self._edges[node].append(Edge(word, word.lower(), target, weight, is_suggested))
            node = target

    def _position(
        self, nodes: dict[int, float], history: Phrase, typed: dict[str, int], surprise: float
    ) -> Position:
        ahead: dict[Edge, tuple[float, float]] = {}
        for node, p in nodes.items():
            for edge, direct, skipping in self._reach(node):
                if p * (direct + skipping) < _NEGLIGIBLE / 2:
                    break
                known = ahead.get(edge, (0.0, 0.0))
                ahead[edge] = (known[0] + p * direct, known[1] + p * skipping)
        forms: defaultdict[str, float] = defaultdict(float)
        for edge, (direct, skipping) in ahead.items():
            forms[edge.form] += direct + skipping
        expected = sorted(forms.items(), key=itemgetter(1), reverse=True)[:_EXPECTED]
        return Position(nodes, ahead, expected, history, typed, surprise)

    def _reach(self, start: int) -> list[tuple[Edge, float, float]]:
        if start not in self._reaches:
            found: defaultdict[Edge, list[float]] = defaultdict(lambda: [0.0, 0.0])
            pending = [(start, 1.0, False)]
            while pending:
                node, p, has_skipped = pending.pop()
                total = sum(edge.weight for edge in self._edges[node])
                for edge in self._edges[node]:
                    share = p * edge.weight / total
                    if edge.form:
                        found[edge][has_skipped] += share
                        share *= _SKIP
                    if share >= _NEGLIGIBLE:
                        pending.append((edge.target, share, has_skipped or bool(edge.form)))
            reach = [(edge, direct, skipping) for edge, (direct, skipping) in found.items()]
            self._reaches[start] = sorted(reach, key=lambda item: -item[1] - item[2])
        return self._reaches[start]
