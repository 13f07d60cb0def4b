{ A board in a window of its own, in Domain Pascal. The arrow keys move the piece, and q ends.
  gpr pas board.pas -o board && gpr run ./board --view }
PROGRAM board;

%include '/sys/ins/base.ins.pas';
%include '/sys/ins/error.ins.pas';
%include '/sys/ins/gpr.ins.pas';
%include '/sys/ins/kbd.ins.pas';
%include '/sys/ins/pad.ins.pas';
%include '/sys/ins/pgm.ins.pas';

CONST
  squares = 8;
  side = 40;

VAR
  frame: pad_$window_desc_t := [60, 80, squares * side + 10, squares * side + 33];
  size: gpr_$offset_t := [squares * side, squares * side];
  colors: ARRAY [0..2] OF gpr_$color_t := [16#705030, 16#E8D8B0, 16#C02020];
  piece: gpr_$position_t := [0, 0];
  keys: gpr_$keyset_t := ['q', kbd_$left_arrow, kbd_$right_arrow, kbd_$up_arrow, kbd_$down_arrow];
  stream: stream_$id_t;
  bitmap: gpr_$bitmap_desc_t;
  event: gpr_$event_t;
  key: char;
  pointer: gpr_$position_t;
  status: status_$t;

PROCEDURE check;
BEGIN
  IF status.all = status_$ok THEN RETURN;
  error_$print(status);
  pgm_$exit;
END;

PROCEDURE draw(IN place: gpr_$position_t);
VAR
  square: gpr_$window_t;
  center: gpr_$position_t;
  row, column: integer;
BEGIN
  square.window_size.x_size := side;
  square.window_size.y_size := side;
  FOR row := 0 TO squares - 1 DO
    FOR column := 0 TO squares - 1 DO
      WITH square.window_base DO BEGIN
        x_coord := column * side;
        y_coord := row * side;
        gpr_$set_fill_value(1 + (row + column + 1) MOD 2, status);
        gpr_$rectangle(square, status);
      END;
  center.x_coord := place.x_coord * side + side DIV 2;
  center.y_coord := place.y_coord * side + side DIV 2;
  gpr_$set_fill_value(3, status);
  gpr_$circle_filled(center, side DIV 3, status);
END;

BEGIN
  pad_$create_window('', 0, pad_$transcript, 1, frame, stream, status);
  check;
  gpr_$init(gpr_$direct, stream, size, 7, bitmap, status);
  check;
  gpr_$enable_input(gpr_$keystroke, keys, status);
  discard(gpr_$acquire_display(status));
  gpr_$set_color_map(1, 3, colors, status);
  WHILE true DO BEGIN
    draw(piece);
    discard(gpr_$event_wait(event, key, pointer, status));
    check;
    WITH piece DO
      CASE key OF
        kbd_$left_arrow: x_coord := max(x_coord - 1, 0);
        kbd_$right_arrow: x_coord := min(x_coord + 1, squares - 1);
        kbd_$up_arrow: y_coord := max(y_coord - 1, 0);
        kbd_$down_arrow: y_coord := min(y_coord + 1, squares - 1);
        OTHERWISE EXIT;
      END;
  END;
  gpr_$terminate(false, status);
END.
