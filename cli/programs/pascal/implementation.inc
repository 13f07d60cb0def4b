type
  library_clock = record
    high16: pinteger;
    low32: linteger;
  end;
  library_keys = array [0..7] of longword;

procedure c_error_print_name(status, text, length: pointer); cdecl; external name 'error_$print_name';
procedure c_time_clock(var clock: library_clock); cdecl; external name 'time_$clock';
procedure c_time_wait(kind, clock, status: pointer); cdecl; external name 'time_$wait';
procedure c_note_plain_procedure(address: pointer); cdecl; external name 'gpr_kit_note_plain_procedure';
function c_format(control, text: pointer; room: longint; values: pointer; count, reals_are_double: longint): longint;
  cdecl; external name 'gpr_kit_format';

{ Each write goes out at once, so that nothing is lost however the program ends. }
procedure write_through(var f: textrec);
begin
  if f.mode = fmoutput then f.flushfunc := f.inoutfunc;
end;

procedure start_pascal; cdecl; public name 'gpr_kit_start_pascal';
begin
  write_through(textrec(output));
end;

{ Free Pascal would drop a main block that does nothing. }
procedure gpr_kit_begin;
begin
  ioresult;
end;

function clock_for_library(const clock: time_$clock_t): library_clock;
begin
  result.high16 := clock.high16;
  result.low32 := clock.low32;
end;

{ The library has the word with the highest codes first. }
function keys_for_library(constref keys: gpr_$keyset_t): library_keys;
var
  index: integer;
begin
  for index := 0 to 7 do
    result[index] := library_keys(keys)[7 - index];
end;

{ Strings. }

function gpr_kit_padded(const text: ansistring): ansistring;
begin
  result := text + stringofchar(' ', 4096);
end;

function gpr_kit_trimmed(const text: ansistring): ansistring;
var
  last: longint;
begin
  last := length(text);
  while (last > 0) and (text[last] in [' ', #0]) do
    dec(last);
  result := copy(text, 1, last);
end;

function gpr_kit_compared(const text: ansistring): gpr_kit_string;
begin
  result.text := gpr_kit_trimmed(text);
end;

{ Reading puts one NUL after what it has read. }
procedure gpr_kit_pad(var text: array of char);
var
  index: longint;
begin
  index := indexbyte(text, length(text), 0);
  if index >= 0 then fillchar(text[index], length(text) - index, ' ');
end;

function gpr_kit_width(const text: ansistring; width: longint): longint;
begin
  if width < 0 then result := length(gpr_kit_trimmed(text)) else result := width;
end;

function gpr_kit_number_width(width: longint): longint;
begin
  if width < 1 then result := 1 else result := width;
end;

function gpr_kit_width(number: int64; width: longint): longint;
begin
  result := gpr_kit_number_width(width);
end;

function gpr_kit_width(number: double; width: longint): longint;
begin
  result := gpr_kit_number_width(width);
end;

function gpr_kit_width(truth: boolean; width: longint): longint;
begin
  if width < 0 then result := 5 - ord(truth) else result := width;
end;

operator = (const a: ansistring; const b: gpr_kit_string): boolean;
begin
  result := gpr_kit_trimmed(a) = b.text;
end;

operator < (const a: ansistring; const b: gpr_kit_string): boolean;
begin
  result := gpr_kit_trimmed(a) < b.text;
end;

operator > (const a: ansistring; const b: gpr_kit_string): boolean;
begin
  result := gpr_kit_trimmed(a) > b.text;
end;

operator <= (const a: ansistring; const b: gpr_kit_string): boolean;
begin
  result := gpr_kit_trimmed(a) <= b.text;
end;

operator >= (const a: ansistring; const b: gpr_kit_string): boolean;
begin
  result := gpr_kit_trimmed(a) >= b.text;
end;

operator = (const a: gpr_kit_string; const b: ansistring): boolean;
begin
  result := b = a;
end;

operator = (const a, b: gpr_kit_string): boolean;
begin
  result := a.text = b.text;
end;

{ Records that programs compare whole. }

operator = (const a, b: gpr_$position_t): boolean;
begin
  result := comparebyte(a, b, sizeof(a)) = 0;
end;

operator = (const a, b: gpr_$offset_t): boolean;
begin
  result := comparebyte(a, b, sizeof(a)) = 0;
end;

operator = (const a, b: gpr_$window_t): boolean;
begin
  result := comparebyte(a, b, sizeof(a)) = 0;
end;

operator = (const a, b: status_$t): boolean;
begin
  result := comparebyte(a, b, sizeof(a)) = 0;
end;

{ Bits and numbers. }

function lshft(bits, places: integer32): integer32;
begin
  result := bits shl places;
end;

function rshft(bits: integer; places: integer32): integer32;
begin
  result := word(bits) shr places;
end;

function rshft(bits, places: integer32): integer32;
begin
  result := longword(bits) shr places;
end;

function arshft(bits, places: integer32): integer32;
begin
  result := sarlongint(bits, places);
end;

function xor_RSV_(a, b: integer32): integer32;
begin
  result := a xor b;
end;

{ Free Pascal's own takes a half to the even neighbour. }
function round(number: double): integer32;
begin
  if number < 0 then result := trunc(number - 0.5) else result := trunc(number + 0.5);
end;

function min(a, b: int64): int64;
begin
  if a < b then result := a else result := b;
end;

function min(a, b: double): double;
begin
  if a < b then result := a else result := b;
end;

function max(a, b: int64): int64;
begin
  if a > b then result := a else result := b;
end;

function max(a, b: double): double;
begin
  if a > b then result := a else result := b;
end;

{ Files. OPEN only names one; RESET or REWRITE opens it. }

const
  name_not_found = $000E0007;
  already_exists = $000E0003;

var
  usual_opener: procedure(var f: textrec);

procedure open_through(var f: textrec);
begin
  usual_opener(f);
  write_through(f);
end;

procedure open_errors(var f: textrec);
begin
  open_through(f);
  if f.mode = fmoutput then f.handle := stderrorhandle;
end;

function is_error_stream(const name: ansistring): boolean;
begin
  result := (upcase(name) = '-ERROUT') or (upcase(name) = '-STDERR');
end;

{ Free Pascal has the empty name for a standard stream. ^1 is the program's first argument. }
function path_of(const given: ansistring): ansistring;
begin
  result := gpr_kit_trimmed(given);
  if (length(result) = 2) and (result[1] = '^') and (result[2] in ['1'..'9']) then
    result := paramstr(ord(result[2]) - ord('0'));
  { No file can have this name, so opening it fails. }
  if result = '' then result := '/dev/null/no name';
  if is_error_stream(result) or (upcase(result) = '-STDOUT') then result := '';
  if (upcase(result) = '-STDIN') or (upcase(result) = '-ERRIN') then result := '';
end;

function status_of_open(const name, history: ansistring): longint;
var
  probe: file;
  is_there: boolean;
begin
  if name = '' then exit(0);
  assign(probe, name);
  {$push}{$I-}
  filemode := 0;
  reset(probe);
  filemode := 2;
  is_there := ioresult = 0;
  if is_there then system.close(probe);
  {$pop}
  result := 0;
  if (upcase(history) = 'OLD') and not is_there then result := name_not_found;
  if (upcase(history) = 'NEW') and is_there then result := already_exists;
end;

procedure open(var f: text; const name: ansistring; const history: ansistring);
begin
  assign(f, path_of(name));
  pointer(usual_opener) := textrec(f).openfunc;
  if is_error_stream(gpr_kit_trimmed(name)) then textrec(f).openfunc := @open_errors
  else textrec(f).openfunc := @open_through;
end;

procedure open(var f: text; const name, history: ansistring; var status);
begin
  open(f, name);
  longint(status) := status_of_open(path_of(name), gpr_kit_trimmed(history));
end;

procedure close(var f: text);
begin
  {$push}{$I-}
  system.close(f);
  {$pop}
  ioresult;
end;

procedure open(var f: file; const name: ansistring; const history: ansistring);
begin
  assign(f, path_of(name));
end;

procedure open(var f: file; const name, history: ansistring; var status);
begin
  open(f, name);
  longint(status) := status_of_open(path_of(name), gpr_kit_trimmed(history));
end;

procedure close(var f: file);
begin
  {$push}{$I-}
  system.close(f);
  {$pop}
  ioresult;
end;

{ Apollo's calls. }

procedure error_$print(constref status: status_$t);
begin
  error_$print_name(status, ' ', 0);
end;

procedure error_$print_name(constref status: status_$t; const text: array of char; constref length: integer);
begin
  c_error_print_name(@status, @text, @length);
end;

{ A set of Pascal's has its lowest member first. }

procedure lib_$init_set(var members; count: integer);
begin
  fillchar(members, (count + 15) div 16 * 2, 0);
end;

procedure lib_$add_to_set(var members; count, member: integer);
begin
  if (member >= 0) and (member < count) then include(gpr_$keyset_t((@members + member div 256 * 32)^), chr(member));
end;

procedure lib_$clr_from_set(var members; count, member: integer);
begin
  if (member >= 0) and (member < count) then exclude(gpr_$keyset_t((@members + member div 256 * 32)^), chr(member));
end;

function lib_$member_of_set(const members; count, member: integer): boolean;
begin
  result := (member >= 0) and (member < count) and odd(pbyte(@members)[member div 8] shr (member mod 8));
end;

procedure time_$clock(var clock: time_$clock_t);
var
  given: library_clock;
begin
  c_time_clock(given);
  clock.high16 := given.high16;
  clock.low32 := given.low32;
end;

procedure time_$wait(constref kind: time_$rel_abs_t; const clock: time_$clock_t; var status: status_$t);
var
  converted: library_clock;
begin
  converted := clock_for_library(clock);
  c_time_wait(@kind, @converted, @status);
end;

procedure tone_$time(const clock: time_$clock_t);
begin
end;

operator := (number: int64): gpr_kit_value;
begin
  result.text := '';
  result.number := number;
end;

operator := (number: double): gpr_kit_value;
begin
  result.text := '';
  pdouble(@result.number)^ := number;
end;

operator := (const text: ansistring): gpr_kit_value;
begin
  result.text := gpr_kit_padded(text);
end;

function formatted(const control: ansistring; var text; room: integer; const values: array of gpr_kit_value): integer;
var
  addresses: array [0..9] of pointer;
  index: integer;
begin
  for index := 0 to high(values) do
    if values[index].text = '' then addresses[index] := @values[index].number
    else addresses[index] := pointer(values[index].text);
  result := c_format(pchar(control), @text, room, @addresses, length(values), 1);
end;

procedure write_formatted(const control: ansistring; const values: array of gpr_kit_value);
var
  text: array [1..4096] of char;
  count: integer;
begin
  count := formatted(control, text, sizeof(text), values);
  write(copy(ansistring(text), 1, count));
end;
