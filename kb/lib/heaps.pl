:- module(heaps,
          [ empty_heap/1, singleton_heap/3, add_to_heap/4, get_from_heap/4, min_of_heap/3, heap_size/2, merge_heaps/3,
            list_to_heap/2, heap_to_list/2
          ]).

% Priority queues as pairing heaps (Fredman, Sedgewick, Sleator and Tarjan 1986). The least priority in the
% standard order comes first. A heap is heap(Tree, Size), and a tree is nil or t(Priority, Key, Subtrees).

%! empty_heap(?Heap)
%  Heap holds nothing.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key)
%  Heap holds just this entry.
singleton_heap(heap(t(Priority, Key, []), 1), Priority, Key).

%! heap_size(+Heap, ?Size)
%  Heap holds this many entries.
heap_size(heap(_, Size), Size).

%! min_of_heap(+Heap, ?Priority, ?Key)
%  The first entry.
min_of_heap(heap(t(Priority, Key, _), _), Priority, Key).

%! add_to_heap(+Heap, +Priority, ?Key, ?Larger)
%  Larger is Heap with this entry.
add_to_heap(Heap, Priority, Key, Larger) :- singleton_heap(One, Priority, Key), merge_heaps(Heap, One, Larger).

%! merge_heaps(+A, +B, ?Both)
%  Both holds the entries of A and B.
merge_heaps(heap(A, M), heap(B, N), heap(Both, Size)) :- Size is M + N, link(A, B, Both).

link(A, B, Tree) :-
    (   A == nil -> Tree = B
    ;   B == nil -> Tree = A
    ;   A = t(P, K, As), B = t(Q, L, Bs),
        ( P @< Q -> Tree = t(P, K, [B|As]) ; Tree = t(Q, L, [A|Bs]) )
    ).

%! get_from_heap(+Heap, ?Priority, ?Key, ?Rest)
%  Removes the first entry. Fails if there is none.
get_from_heap(heap(t(Priority, Key, Subtrees), Size), Priority, Key, heap(Tree, Less)) :-
    Less is Size - 1,
    pair_up(Subtrees, Tree).

pair_up([], nil).
pair_up([A|Trees], Tree) :-
    ( Trees = [B|Rest] -> link(A, B, Pair), pair_up(Rest, Others), link(Pair, Others, Tree) ; Tree = A ).

%! list_to_heap(+Pairs, ?Heap)
%  Heap holds these Priority-Key pairs.
list_to_heap(Pairs, Heap) :- must_be(list, Pairs), empty_heap(Empty), foldl(add_pair, Pairs, Empty, Heap).

add_pair(Priority-Key, Heap, Larger) :- add_to_heap(Heap, Priority, Key, Larger).

%! heap_to_list(+Heap, ?Pairs)
%  The Priority-Key pairs, in order.
heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Later], heap_to_list(Rest, Later)
    ;   Pairs = []
    ).
