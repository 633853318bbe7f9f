% A definite clause grammar with agreement, finding every reading of a sentence.

s(s(NP, VP)) --> np(Number, NP), vp(Number, VP).

np(Number, np(Det, Noun, Mods)) --> det(Number, Det), nominal(Number, Noun), modifiers(Number, Mods).
np(singular, name(Name)) --> [Name], { proper(Name) }.

nominal(Number, Noun) --> [Word], { noun(Word, Noun, Number) }.
nominal(Number, with(Adjective, Noun)) --> [Adjective], { adjective(Adjective) }, nominal(Number, Noun).

modifiers(_, []) --> [].
modifiers(Number, [PP|Mods]) --> pp(PP), modifiers(Number, Mods).
modifiers(Number, [that(VP)]) --> [that], vp(Number, VP).

vp(Number, vp(Verb, NP, PPs)) --> [Word], { verb(Word, Verb, Number, transitive) }, np(_, NP), pps(PPs).
vp(Number, vp(Verb, PPs)) --> [Word], { verb(Word, Verb, Number, intransitive) }, pps(PPs).

pps([]) --> [].
pps([PP|PPs]) --> pp(PP), pps(PPs).

pp(pp(Preposition, NP)) --> [Preposition], { preposition(Preposition) }, np(_, NP).

det(_, the) --> [the].
det(singular, a) --> [a].
det(plural, some) --> [some].

proper(ann).  proper(kobe).
adjective(old).  adjective(red).  adjective(small).
preposition(in).  preposition(on).  preposition(with).  preposition(near).
noun(sailor, sailor, singular).  noun(sailors, sailor, plural).  noun(boat, boat, singular).
noun(boats, boat, plural).  noun(lamp, lamp, singular).  noun(pier, pier, singular).  noun(bay, bay, singular).
verb(sees, see, singular, transitive).  verb(see, see, plural, transitive).
verb(waits, wait, singular, intransitive).  verb(wait, wait, plural, intransitive).

rounds(500).
round :-
    Words = [the, old, sailor, that, waits, on, the, pier, sees, some, small, red, boats, with, a, lamp, in, the, bay,
             near, a, pier, in, kobe],
    findall(Tree, phrase(s(Tree), Words), Trees),
    length(Trees, 42).
