:- module(spoken_lexicon, []).

% Finding the domain's words in the lattice, as the domain writes them or in kana.

:- use_module(library(context_words), [interrogative/1, spelling/2]).

% content(+Classes, -Concept, ?Tag, -Form, -Part)//
%
% A morpheme of the domain, with its part of speech or, for a noun, the subdivision. One typed in kana is
% found by its reading, and written as the domain writes it.
content(Classes, Concept, Tag, Form, Written-Cost, Chars, Rest) :-
    ja_morpheme(Chars, Rest, Morpheme, Cost),
    Morpheme = morpheme(Surface, Lemma, _, Pos, Subpos, _, Form, _),
    memberchk(Pos, Classes),
    ( Pos == 名詞 -> Tag = Subpos ; Tag = Pos ),
    (   spelling(Morpheme, Known), user:sense(Known, _)
    ->  user:sense(Known, Concept),
        ( Pos == 名詞, spelled_out(Known, Concept, Usual) -> Written = Usual ; Written = Surface )
    ;   sub_atom(Lemma, 0, 1, _, Initial), is_hiragana(Initial),
        starting_with(Initial, Entries),
        spelling(Morpheme, Kana), member(read_as(Kana, Pos, Known), Entries),
        respelled(Surface, Kana, Known, Written),
        user:sense(Known, Concept)
    ).

% The lexicon has one reading of a word. A domain gives another as a later sense: 明日, and then あした.
spelled_out(Kana, Concept, Lemma) :-
    atom_chars(Kana, Chars), maplist(is_hiragana, Chars), \+ interrogative(Kana),
    once(user:sense(Lemma, Concept)).

is_hiragana(Char) :- Char @>= ぁ, Char @=< ゖ.

% きた, whose lemma くる is written 来る, is written 来た.
respelled(Surface, Kana, Lemma, Written) :-
    atom_concat(Stem, Okurigana, Lemma), atom_concat(KanaStem, Okurigana, Kana), !,
    atom_length(KanaStem, Length),
    ( sub_atom(Surface, Length, _, 0, Ending) -> atom_concat(Stem, Ending, Written) ; Written = Surface ).

% A noun that the domain has and the lattice may lack: a compound, or a name typed in kana.
listed(Concept, Subpos, Lemma-Cost, [Initial|Chars], Rest) :-
    starting_with(Initial, Entries),
    member(listed_as(Spelling, Lemma, Subpos, Cost), Entries),
    append(Spelling, Rest, Chars),
    user:sense(Lemma, Concept).

% The tables go by first character, so that none grows with what is said.
:- table starting_with/2, index/1.

starting_with(Initial, Entries) :-
    ( index(Groups), memberchk(Initial-Found, Groups) -> Entries = Found ; Entries = [] ).

index(Groups) :-
    findall(Initial-Entry, entry(Initial, Entry), Entries),
    sort(Entries, Sorted),
    group_pairs_by_key(Sorted, Groups).

entry(Initial, Entry) :-
    user:sense(Lemma, _), atom(Lemma),
    analysis(Lemma, Morphemes, Cost),
    maplist(arg(3), Morphemes, Readings), atomic_list_concat(Readings, Kana),
    last(Morphemes, morpheme(_, _, _, Pos, Subpos, _, Form, _)),
    (   Morphemes = [_], sub_atom(Kana, 0, 1, _, Initial), Entry = read_as(Kana, Pos, Lemma)
    ;   Form == *, memberchk(Pos, [名詞, 接尾辞]), Entry = listed_as(Spelling, Lemma, Subpos, Total),
        (   Morphemes = [_, _|_], atom_chars(Lemma, [Initial|Spelling]), Total = Cost
        ;   Pos == 名詞, atom_chars(Kana, [Initial|Spelling]), Spelling = [_|_], Total is Cost + 8
        )
    ).

% Each word of the dictionary that has this lemma, and the analyser's best morphemes. Guesses cost 20 or more.
analysis(Lemma, [Morpheme], Cost) :-
    atom_chars(Lemma, Chars),
    ja_morpheme(Chars, [], Morpheme, Cost), arg(2, Morpheme, Lemma), Cost < 20.
analysis(Lemma, Morphemes, Cost) :-
    ja_morphemes(Lemma, Morphemes),
    foldl(add_cost, Morphemes, 0, Cost).

add_cost(morpheme(Surface, _, _, _, _, _, _, _), Sum0, Sum) :-
    atom_chars(Surface, Chars),
    once(ja_morpheme(Chars, [], _, Cost)),
    Sum is Sum0 + Cost.
