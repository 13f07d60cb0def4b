{ What Domain Pascal has built in, what the translator relies on, and the calls that need no workstation. }
const
  maxint = 32767;

type
  { A string that is compared as if it were filled with blanks. }
  gpr_kit_string = record
    text: ansistring;
  end;
  { An argument of the vfmt_$ calls. }
  gpr_kit_value = record
    text: ansistring;
    number: int64;
  end;

var
  gpr_kit_main_block: jmp_buf;

function gpr_kit_padded(const text: ansistring): ansistring;
function gpr_kit_trimmed(const text: ansistring): ansistring;
function gpr_kit_compared(const text: ansistring): gpr_kit_string;
procedure gpr_kit_pad(var text: array of char);
function gpr_kit_width(const text: ansistring; width: longint): longint;
function gpr_kit_width(number: int64; width: longint): longint;
function gpr_kit_width(number: double; width: longint): longint;
function gpr_kit_width(truth: boolean; width: longint): longint;
function gpr_kit_number_width(width: longint): longint;
procedure gpr_kit_begin;

operator = (const a: ansistring; const b: gpr_kit_string): boolean;
operator = (const a: gpr_kit_string; const b: ansistring): boolean;
operator = (const a, b: gpr_kit_string): boolean;
operator < (const a: ansistring; const b: gpr_kit_string): boolean;
operator > (const a: ansistring; const b: gpr_kit_string): boolean;
operator <= (const a: ansistring; const b: gpr_kit_string): boolean;
operator >= (const a: ansistring; const b: gpr_kit_string): boolean;
operator = (const a, b: gpr_$position_t): boolean;
operator = (const a, b: gpr_$offset_t): boolean;
operator = (const a, b: gpr_$window_t): boolean;
operator = (const a, b: status_$t): boolean;
operator := (number: int64): gpr_kit_value;
operator := (number: double): gpr_kit_value;
operator := (const text: ansistring): gpr_kit_value;

function lshft(bits, places: integer32): integer32;
function rshft(bits: integer; places: integer32): integer32;
function rshft(bits, places: integer32): integer32;
function arshft(bits, places: integer32): integer32;
function xor_RSV_(a, b: integer32): integer32;
function round(number: double): integer32;
function min(a, b: int64): int64;
function min(a, b: double): double;
function max(a, b: int64): int64;
function max(a, b: double): double;

procedure open(var f: text; const name: ansistring; const history: ansistring = 'unknown');
procedure open(var f: text; const name, history: ansistring; var status);
procedure open(var f: file; const name: ansistring; const history: ansistring = 'unknown');
procedure open(var f: file; const name, history: ansistring; var status);
procedure close(var f: text);
procedure close(var f: file);

procedure error_$print(constref status: status_$t);
procedure error_$print_name(constref status: status_$t; const text: array of char; constref length: integer);
procedure lib_$init_set(var members; count: integer);
procedure lib_$add_to_set(var members; count, member: integer);
procedure lib_$clr_from_set(var members; count, member: integer);
function lib_$member_of_set(const members; count, member: integer): boolean;
procedure time_$clock(var clock: time_$clock_t);
procedure time_$wait(constref kind: time_$rel_abs_t; const clock: time_$clock_t; var status: status_$t);
procedure tone_$time(const clock: time_$clock_t);

function pfm_$cleanup(var handler): status_$t; cdecl; external name 'pfm_$cleanup';
procedure pfm_$rls_cleanup(var handler; var status: status_$t); cdecl; external name 'pfm_$rls_cleanup';
procedure pfm_$signal(constref status: status_$t); cdecl; external name 'pfm_$signal';
procedure pfm_$error_trap(constref status: status_$t); cdecl; external name 'pfm_$error_trap';
function pfm_$establish_fault_handler(constref target: integer32; constref options: pfm_$fh_opt_set_t;
  constref handler: univ_ptr; var status: status_$t): pfm_$fh_handle_t;
  cdecl; external name 'pfm_$establish_fault_handler';
procedure pfm_$release_fault_handler(constref handle: pfm_$fh_handle_t; var status: status_$t);
  cdecl; external name 'pfm_$release_fault_handler';
function ec2_$read(var count: ec2_$eventcount_t): integer32; cdecl; external name 'ec2_$read';
function ec2_$wait(const counts, values; constref length: integer; var status: status_$t): integer;
  cdecl; external name 'ec2_$wait';
procedure pfm_$inhibit; cdecl; external name 'pfm_$inhibit';
procedure pfm_$enable; cdecl; external name 'pfm_$enable';
procedure pgm_$exit; cdecl; external name 'pgm_$exit';
procedure pgm_$set_severity(constref level: integer); cdecl; external name 'pgm_$set_severity';
procedure pgm_$get_args(var count; var arguments: pgm_$argv_ptr); cdecl; external name 'pgm_$get_args';
procedure pgm_$del_arg(constref number: integer); cdecl; external name 'pgm_$del_arg';
function pgm_$get_arg(constref number: integer; var text; var status: status_$t; constref room: integer): integer;
  cdecl; external name 'pgm_$get_arg';
