% Borrowing books. Unlike restaurant.pl, it gives ある a case frame, and has no nouns for its attributes.

sense(本, book).          sense(雑誌, magazine).   sense(辞書, dictionary).  sense(図書館, library).
sense(棚, shelf).         sense(学生, student).    sense(先生, teacher).     sense(漱石, soseki).
sense(大学, campus).      sense(京都, kyoto).      sense(近く, nearby).      sense(歴史, history).
sense(古い, old).         sense(新しい, new).      sense(大きな, large).     sense(大きい, large).
sense(借りる, borrow).    sense(貸す, lend).       sense(書く, write).       sense(読む, read).
sense(置く, keep).        sense(教える, tell).     sense(欲しい, want).      sense(ある, exist).
sense(冊, volumes).       sense(週間, weeks).

isa(book, publication).   isa(magazine, publication). isa(dictionary, book). isa(publication, thing).
isa(library, thing).      isa(shelf, thing).       isa(student, person).     isa(teacher, person).
isa(soseki, person).      isa(campus, place).      isa(kyoto, place).        isa(nearby, place).
isa(history, subject).    isa(old, age).           isa(new, age).            isa(large, extent).
isa(volumes, amount).     isa(weeks, duration).    isa(loan_period, period).

attribute(publication, topic, subject).  attribute(publication, topic, place).
attribute(publication, author, person).  attribute(thing, age, age).
attribute(thing, size, extent).          attribute(library, location, place).
attribute(exist, location, place).       attribute(exist, existent, thing).
attribute(borrow, borrower, person).     attribute(borrow, item, publication).
attribute(borrow, source, library).      attribute(borrow, count, amount).
attribute(borrow, loan_period, duration). attribute(lend, lender, library).
attribute(lend, item, publication).      attribute(write, author, person).
attribute(write, item, publication).     attribute(read, item, publication).
attribute(keep, keeper, library).        attribute(keep, item, publication).
attribute(tell, told, thing).            attribute(want, wanted, thing).

marks(location, に). marks(existent, が). marks(borrower, が). marks(lender, が). marks(author, が).
marks(keeper, が).   marks(wanted, が).   marks(item, を).     marks(told, を).   marks(source, で).
marks(source, から).
