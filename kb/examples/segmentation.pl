% A grammar over raw characters, in which meaning settles where the words are.
% くるまで is 車で or 来るまで, and はし and きしゃ are two nouns each.

sentence(Meaning) --> predication(Meaning).

predication(Verb-[Role=Noun|Roles]) --> noun(Noun), particle(Case), predication(Verb-Roles),
    { frame(Verb, Case, Role, Kind), is_a(Noun, Kind) }.
predication(Verb-[until=Event|Roles]) --> predication(Event), "まで", predication(Verb-Roles),
    { lasts(Verb) }.
predication(Verb-[]) --> verb(Verb).

noun(車) --> "くるま".
noun(橋) --> "はし".
noun(箸) --> "はし".
noun(汽車) --> "きしゃ".
noun(記者) --> "きしゃ".

particle(が) --> "が".
particle(に) --> "に".
particle(で) --> "で".

verb(来る) --> "くる".
verb(行く) --> "いく".
verb(待つ) --> "まつ".
verb(食べる) --> "たべる".

% Selectional restrictions: what each case of a verb asks of its noun.
frame(行く, が, agent, person).
frame(行く, に, goal, place).
frame(行く, で, means, vehicle).
frame(来る, が, agent, person).
frame(待つ, が, agent, person).
frame(待つ, で, place, place).
frame(食べる, で, means, utensil).

lasts(待つ).

is_a(車, vehicle).
is_a(汽車, vehicle).
is_a(記者, person).
is_a(橋, place).
is_a(箸, utensil).
