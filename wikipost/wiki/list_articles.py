"""Tell list articles by their titles, since MediaWiki does not mark them."""

import re
from collections.abc import Mapping

_TITLES = {
    "an": r"^Lista d[e']",
    "ast": r"^Llista d[e']",
    "be": r"^Спіс ",
    "ca": r"^Llista d(e |el |els |')",
    "de": r"^Liste (der|des|von) ",
    "en": r"^Lists? of ",
    "eo": r"^Listo de ",
    "es": r"^Lista(do)? del? ",
    "eu": r"^Zerrenda:| zerrenda$",
    "fr": r"^Liste d(e |es |u |')",
    "gl": r"^Lista d[eoa]s? ",
    "it": r"^(Lista|Elenco) d",
    "nl": r"^Lijst van ",
    "nn": r"^Liste over ",
    "no": r"^Liste over ",
    "oc": r"^Lista d(e |els |')",
    "pt": r"^Lista d[eoa]s? ",
    "ru": r"^Список ",
    "simple": r"^Lists? of ",
    "uk": r"^Список ",
}
# The Spanish Wikipedia keeps its lists in a namespace of their own.
_ANNEX = "Anexo:"


def is_list(title: str, code: str, links: Mapping[str, str]) -> bool:
    """Whether a page is a list, given its title in the edition `code` and in others."""
    if title.startswith(_ANNEX):
        return True
    # English is the better witness: "Lista de correo" is "Mailing list", and no list.
    if "en" in links:
        title, code = links["en"], "en"
    return code in _TITLES and re.search(_TITLES[code], title) is not None
