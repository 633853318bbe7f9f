% From a meaning to its sentences. With the meaning as head argument, the chart starts at the verb that
% expresses it and works outwards, though the rules for complements are recursive.

:- head_argument(sentence//1, 1).
:- head_argument(verb_phrase//2, 1).
:- head_argument(noun_phrase//1, 1).

sentence(Meaning) --> verb_phrase(Meaning, []).

% The second argument lists the complements that the verb still wants.
verb_phrase(Meaning, Wanted) --> complement(Complement), verb_phrase(Meaning, [Complement|Wanted]).
verb_phrase(sleep(Who), [が-Who]) --> "眠る".
verb_phrase(chase(Who, Whom), [を-Whom, が-Who]) --> "追う".
verb_phrase(chase(Who, Whom), [が-Who, を-Whom]) --> "追う".
verb_phrase(say(Who, What), [と-What, が-Who]) --> "言う".

complement(が-Thing) --> noun_phrase(Thing), "が".
complement(を-Thing) --> noun_phrase(Thing), "を".
complement(と-Fact) --> sentence(Fact), "と".

noun_phrase(of(Owner, Thing)) --> noun_phrase(Owner), "の", noun_phrase(Thing).
noun_phrase(cat) --> "猫".
noun_phrase(dog) --> "犬".
noun_phrase(sister) --> "姉".

say(Meaning, Text) :- phrase(sentence(Meaning), Chars), atom_chars(Text, Chars).
