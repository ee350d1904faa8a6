"""Small MultiTerm documents."""

from random_edits import LANGUAGES, SUBJECTS, WORDS

NAMES = {"en": "English", "de": "Deutsch", "fr": "French"}


def field(name, text, more=""):
    return f'<descripGrp><descrip type="{name}">{text}</descrip>{more}</descripGrp>'


def link(word, shown=None, index="English"):
    return f'<xref Tlink="{index}:{word}">{shown or word}</xref>'


def stamp(type_, day, who="editor"):
    date = f"<date>{day}T09:00:00</date>"
    return f'<transacGrp><transac type="{type_}">{who}</transac>{date}</transacGrp>'


def term(word, more=""):
    return f"<termGrp><term>{word}</term>{more}</termGrp>"


def section(lang, content, name=None):
    language = f'<language lang="{lang.upper()}" type="{name or NAMES.get(lang, lang)}"/>'
    terms = content if content.startswith("<") else term(content)
    return f"<languageGrp>{language}{terms}</languageGrp>"


def entry(number, more="", **sections):
    """Each keyword is a language, and its value a word or the content of its section."""
    content = "".join(section(*pair) for pair in sections.items())
    return f"<conceptGrp><concept>{number}</concept>{more}{content}</conceptGrp>"


def mtf(*entries):
    return "<mtf>\n" + "\n".join(entries) + "\n</mtf>"


def random_termbase(random):
    pick = random.choice

    def links():
        return ", ".join(link(x) for x in random.sample(WORDS, random.randint(1, 3)))

    def about():
        return pick(
            [
                "",
                field(pick(["Broader term", "Narrower term", "See"]), links()),
                field(pick(["Broader term", "Part of"]), pick(WORDS)),
                field("Definition", f"not {links()}", stamp("origination", "2020-01-01")),
            ]
        )

    def terms():
        statuses = ["", "", field("Status", "preferred"), field("Status", "deprecated")]
        words = random.sample(WORDS, random.randint(1, 2))
        return "".join(term(word, pick(statuses) + about()) for word in words)

    def one(number):
        sections = {x: about() + terms() for x in random.sample(LANGUAGES, random.randint(1, 2))}
        return entry(number, field("Subject", pick(SUBJECTS)) + about(), **sections)

    return mtf(*map(one, range(1, 6)))
