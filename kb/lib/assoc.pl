:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, put_assoc/4, del_assoc/4, del_min_assoc/4,
            del_max_assoc/4, min_assoc/3, max_assoc/3, gen_assoc/3, list_to_assoc/2, ord_list_to_assoc/2,
            assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2, map_assoc/2, map_assoc/3
          ]).

% Maps as AVL trees (Adelson-Velsky and Landis 1962), with keys in the standard order.
% A tree is t, or t(Key, Value, Height, Left, Right).

:- meta_predicate(( map_assoc(1, ?), map_assoc(2, ?, ?) )).

%! empty_assoc(?Assoc)
%  Assoc has no keys.
empty_assoc(t).

%! is_assoc(?Term)
%  Term is a balanced tree with its keys in order.
is_assoc(Term) :- acyclic_term(Term), balanced(Term, _), assoc_to_keys(Term, Keys), is_ordset(Keys).

balanced(Tree, Height) :-
    (   Tree == t -> Height = 0
    ;   nonvar(Tree), Tree = t(_, _, Stated, Left, Right),
        balanced(Left, L), balanced(Right, R),
        abs(L - R) < 2, Height is max(L, R) + 1, Stated == Height
    ).

%! get_assoc(+Key, +Assoc, ?Value)
%  Key has this Value. Fails if it has none.
get_assoc(Key, Assoc, Value) :- '$find_in_tree'(Key, Assoc, Value).

%! get_assoc(+Key, +Assoc, ?Old, ?Changed, ?New)
%  Key has the value Old in Assoc, and New in Changed.
get_assoc(Key, Assoc, Old, Changed, New) :- get_assoc(Key, Assoc, Old), put_assoc(Key, Assoc, New, Changed).

%! put_assoc(+Key, +Assoc, ?Value, ?Changed)
%  Changed is Assoc with Key set to Value.
put_assoc(Key, Assoc, Value, Changed) :- check(Assoc), put(Assoc, Key, Value, Tree, _), Changed = Tree.

check(Assoc) :-
    (   var(Assoc) -> instantiation_error(Assoc)
    ;   Assoc == t -> true
    ;   Assoc = t(_, _, _, _, _) -> true
    ;   type_error(assoc, Assoc)
    ).

% The last argument says whether the height may have changed.
put(t, Key, Value, t(Key, Value, 1, t, t), true).
put(t(K, V, H, L, R), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<) -> put(L, Key, Value, Left, Below), mend(Below, K, V, H, Left, R, Tree, Grew)
    ;   Order == (>) -> put(R, Key, Value, Right, Below), mend(Below, K, V, H, L, Right, Tree, Grew)
    ;   Tree = t(K, Value, H, L, R), Grew = false
    ).

mend(false, K, V, H, L, R, t(K, V, H, L, R), false).
mend(true, K, V, Old, L, R, Tree, Grew) :-
    join(K, V, L, R, Tree),
    height(Tree, New),
    ( New == Old -> Grew = false ; Grew = true ).

height(t, 0).
height(t(_, _, Height, _, _), Height).

node(K, V, L, R, t(K, V, Height, L, R)) :-
    height(L, HL), height(R, HR),
    ( HL > HR -> Height is HL + 1 ; Height is HR + 1 ).

% Like node/5, where the heights may differ by two.
join(K, V, L, R, Tree) :-
    height(L, HL), height(R, HR),
    (   HL > HR + 1 -> rotate_right(L, K, V, R, Tree)
    ;   HR > HL + 1 -> rotate_left(R, K, V, L, Tree)
    ;   HL > HR -> Height is HL + 1, Tree = t(K, V, Height, L, R)
    ;   Height is HR + 1, Tree = t(K, V, Height, L, R)
    ).

rotate_right(t(LK, LV, _, Outer, Inner), K, V, R, Tree) :-
    height(Outer, HO), height(Inner, HI),
    (   HO >= HI
    ->  node(K, V, Inner, R, Right), node(LK, LV, Outer, Right, Tree)
    ;   Inner = t(IK, IV, _, A, B),
        node(LK, LV, Outer, A, Left), node(K, V, B, R, Right), node(IK, IV, Left, Right, Tree)
    ).

rotate_left(t(RK, RV, _, Inner, Outer), K, V, L, Tree) :-
    height(Outer, HO), height(Inner, HI),
    (   HO >= HI
    ->  node(K, V, L, Inner, Left), node(RK, RV, Left, Outer, Tree)
    ;   Inner = t(IK, IV, _, A, B),
        node(K, V, L, A, Left), node(RK, RV, B, Outer, Right), node(IK, IV, Left, Right, Tree)
    ).

%! del_assoc(+Key, +Assoc, ?Value, ?Rest)
%  Key has Value in Assoc, and Rest is Assoc without it.
del_assoc(Key, Assoc, Value, Rest) :- check(Assoc), remove(Assoc, Key, Value, Tree), Rest = Tree.

remove(t(K, V, _, L, R), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<) -> remove(L, Key, Value, Left), join(K, V, Left, R, Tree)
    ;   Order == (>) -> remove(R, Key, Value, Right), join(K, V, L, Right, Tree)
    ;   Value = V,
        ( del_min_assoc(R, Next, Its, Right) -> join(Next, Its, L, Right, Tree) ; Tree = L )
    ).

%! del_min_assoc(+Assoc, ?Key, ?Value, ?Rest)
%  Removes the least key.
del_min_assoc(t(K, V, _, L, R), Key, Value, Rest) :-
    ( L = t -> Key-Value-Rest = K-V-R ; del_min_assoc(L, Key, Value, Left), join(K, V, Left, R, Rest) ).

%! del_max_assoc(+Assoc, ?Key, ?Value, ?Rest)
%  Removes the greatest key.
del_max_assoc(t(K, V, _, L, R), Key, Value, Rest) :-
    ( R = t -> Key-Value-Rest = K-V-L ; del_max_assoc(R, Key, Value, Right), join(K, V, L, Right, Rest) ).

%! min_assoc(+Assoc, ?Key, ?Value)
%  The least key and its value.
min_assoc(t(K, V, _, L, _), Key, Value) :- ( L = t -> Key = K, Value = V ; min_assoc(L, Key, Value) ).

%! max_assoc(+Assoc, ?Key, ?Value)
%  The greatest key and its value.
max_assoc(t(K, V, _, _, R), Key, Value) :- ( R = t -> Key = K, Value = V ; max_assoc(R, Key, Value) ).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Each key with its value, in order.
gen_assoc(Key, Assoc, Value) :- ( ground(Key) -> get_assoc(Key, Assoc, Value) ; check(Assoc), entry(Assoc, Key, Value) ).

entry(t(K, V, _, L, R), Key, Value) :- ( entry(L, Key, Value) ; Key = K, Value = V ; entry(R, Key, Value) ).

%! list_to_assoc(+Pairs, ?Assoc)
%  Assoc has these Key-Value pairs, whose keys must differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    ( from_sorted(Sorted, Tree) -> Assoc = Tree ; domain_error(unique_key_pairs, Pairs) ).

%! ord_list_to_assoc(+Pairs, ?Assoc)
%  Like list_to_assoc/2, for pairs in order of key.
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    ( from_sorted(Pairs, Tree) -> Assoc = Tree ; domain_error(key_ordered_pairs, Pairs) ).

from_sorted(Pairs, Tree) :- pairs_keys(Pairs, Keys), is_ordset(Keys), length(Keys, Size), build(Size, Pairs, [], Tree).

build(Size, Pairs, Rest, Tree) :-
    (   Size =:= 0
    ->  Rest = Pairs, Tree = t
    ;   Before is Size >> 1, After is Size - Before - 1,
        build(Before, Pairs, [K-V|Later], L),
        build(After, Later, Rest, R),
        node(K, V, L, R, Tree)
    ).

%! assoc_to_list(+Assoc, ?Pairs)
%  The Key-Value pairs, in order of key.
assoc_to_list(Assoc, Pairs) :- check(Assoc), entries(Assoc, Pairs, []).

entries(t, Pairs, Pairs).
entries(t(K, V, _, L, R), Pairs, Tail) :- entries(L, Pairs, [K-V|Later]), entries(R, Later, Tail).

%! assoc_to_keys(+Assoc, ?Keys)
%  The keys, in order.
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, ?Values)
%  The values, in order of key.
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

%! map_assoc(:Goal, +Assoc)
%  call(Goal, Value) holds for each value.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, ?Mapped)
%  Mapped has the same keys, with each value changed by call(Goal, Old, New).
map_assoc(Goal, Assoc, Mapped) :- check(Assoc), map(Assoc, Goal, Mapped).

map(t, _, t).
map(t(K, Old, H, L, R), Goal, t(K, New, H, Left, Right)) :- map(L, Goal, Left), call(Goal, Old, New), map(R, Goal, Right).
