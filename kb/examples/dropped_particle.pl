% Speech drops particles. One may be assumed, and the verb's frame decides which it was.

utterance(Verb-Roles) --> arguments(Roles), verb(Verb), { fits(Roles, Verb, []) }.

arguments(Roles) --> arguments(Earlier), noun(Noun), particle(Case, Noun), { append(Earlier, [Case-Noun], Roles) }.
arguments([]) --> [].

particle(Case, _) --> [Case], { dropping(Case, _) }.
particle(Case, Noun) --> { dropping(Case, Cost), dropped(Case, Noun) $ Cost }.

% を is dropped more readily than the others.
dropping(を, 1).
dropping(が, 2).
dropping(に, 3).

fits([], _, _).
fits([Case-Noun|Roles], Verb, Filled) :-
    \+ member(Case, Filled), takes(Verb, Case, Noun), fits(Roles, Verb, [Case|Filled]).

takes(あげる, が, Who) :- animate(Who).
takes(あげる, に, Whom) :- animate(Whom).
takes(あげる, を, _).

animate(姉).
animate(猫).

noun(Noun) --> [Noun], { member(Noun, [姉, 猫, 魚]) }.
verb(あげる) --> "あげた".

:- dynamic(dropped/2).
