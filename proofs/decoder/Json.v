(** Readers of JSON values. A fault names its place. *)
From Coq Require Import ZArith String.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.

Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope string_scope.

(** The outermost layer of a value. The JSON parser supplies it. *)
Inductive layer (json : Type) :=
  | Null
  | Boolean of bool
  | Integer of Z
  | Text of string
  | Array of seq json
  | Object of seq (string * json)
  | Other.

Inductive step := Key of string | Index of nat.

Inductive fault := Malformed (place : seq step) (what : string) | Declined (why : string).

Inductive result (T : Type) := Read of T | Fault of fault.
Arguments Fault {T}.

Notation "x <- first ; rest" := (match first with Read x => rest | Fault f => Fault f end)
  (at level 100, first at next level, right associativity, only parsing).

Definition expected {T} (what : string) : result T := Fault (Malformed [::] ("expected " ++ what)).

Definition inside T (s : step) (r : result T) : result T :=
  if r is Fault (Malformed place what) then Fault (Malformed (s :: place) what) else r.

Section Readers.
Context {json : Type} (view : json -> layer json).

Definition reader T := json -> result T.

Definition mapped S T (f : S -> T) (read : reader S) : reader T := fun j => x <- read j; Read (f x).

Definition boolean : reader bool := fun j => if view j is Boolean b then Read b else expected "true or false".

Definition integer_in (low high : Z) (what : string) : reader Z :=
  fun j => if view j is Integer z then if Z.leb low z && Z.ltb z high then Read z else expected what else expected what.

Definition text_as T (parse : string -> option T) (what : string) : reader T :=
  fun j => if view j is Text s then if parse s is Some x then Read x else expected what else expected what.

Definition or_null T (read : reader T) : reader (option T) :=
  fun j => if view j is Null then Read None else mapped Some read j.

Fixpoint items T (read : reader T) (i : nat) (earlier : seq T) (js : seq json) : result (seq T) :=
  if js is j :: rest then x <- inside (Index i) (read j); items read i.+1 (x :: earlier) rest else Read (rev earlier).

Definition list_of T (read : reader T) : reader (seq T) :=
  fun j => if view j is Array js then items read 0 [::] js else expected "a list".

Definition pair_of S T (first : reader S) (second : reader T) : reader (S * T) :=
  fun j => if view j is Array [:: a; b] then
    x <- inside (Index 0) (first a); y <- inside (Index 1) (second b); Read (x, y)
  else expected "a pair".

Fixpoint get T (o : seq (string * json)) (key : string) (read : reader T) : result T :=
  if o is (k, j) :: rest then if String.eqb k key then inside (Key key) (read j) else get rest key read
  else expected ("the key " ++ key).

(** [read] gets [count] different keys, so none is unknown or there twice. *)
Definition object_of T (count : nat) (read : seq (string * json) -> result T) : reader T :=
  fun j => if view j is Object o then
    x <- read o; if size o == count then Read x else expected "no unknown or repeated key"
  else expected "an object".

(** An object whose only key names the kind. *)
Definition one_of T (kinds : seq (string * reader T)) : reader T :=
  fun j =>
    let unknown tt := expected ("an object with one key: " ++ concat " or " (unzip1 kinds)) in
    if view j is Object [:: (key, value)] then
      if [seq kind <- kinds | String.eqb kind.1 key] is (_, read) :: _ then inside (Key key) (read value) else unknown tt
    else unknown tt.

End Readers.
