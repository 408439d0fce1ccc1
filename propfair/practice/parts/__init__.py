"""The parts that problems are made of, each of which reads and marks its own answer.

`view/js/practice/marking.js` marks by the same rules, with the wording that the parts carry.
"""
