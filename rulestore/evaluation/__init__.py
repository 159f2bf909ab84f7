"""Answers computed from the rules in force: strikes, expiries, delivery and clearing."""

from rulestore.evaluation.answer import Answer
from rulestore.evaluation.grid import StrikeGrid
from rulestore.evaluation.questions import QUESTIONS, Parameter, Question
from rulestore.evaluation.rules import Rules, ask
from rulestore.evaluation.text import answer_text

__all__ = ["QUESTIONS", "Answer", "Parameter", "Question", "Rules", "StrikeGrid", "answer_text", "ask"]
