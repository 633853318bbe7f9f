:- module(pairs,
          [pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3]).

% Lists of Key-Value pairs.

:- meta_predicate(map_list_to_pairs(2, ?, ?)).

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs has these keys and these values, in order.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys)
%  Pairs has these keys.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :- pairs_keys(Pairs, Keys).

%! pairs_values(?Pairs, ?Values)
%  Pairs has these values.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :- pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, ?Groups)
%  Groups has Key-Values for each run of pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    values_of(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_of([Next-Value|Pairs], Key, Values, Rest) :-
    Next == Key, !,
    Values = [Value|More],
    values_of(Pairs, Key, More, Rest).
values_of(Rest, _, [], Rest).

%! transpose_pairs(+Pairs, ?Transposed)
%  Swaps each key with its value, and sorts by the new keys.
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:Goal, +Values, ?Pairs)
%  Pairs has Key-Value for each value, where call(Goal, Value, Key).
map_list_to_pairs(Goal, Values, Pairs) :- maplist(Goal, Values, Keys), pairs_keys_values(Pairs, Keys, Values).
