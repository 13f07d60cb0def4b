// The names that gfortran 12 takes as intrinsic, though FORTRAN 77 and Domain FORTRAN do not.
import unixRoutines from "../library/unix_fortran.c" with { type: "text" };

const gfortranOnly = new Set(
  `abort access achar acosd acosh adjustl adjustr alarm algama all allocated any asind asinh associated atan2d atand
  atanh atomic_add atomic_and atomic_cas atomic_define atomic_fetch_add atomic_fetch_and atomic_fetch_or
  atomic_fetch_xor atomic_or atomic_ref atomic_xor backtrace besj0 besj1 besjn bessel_j0 bessel_j1 bessel_jn
  bessel_y0 bessel_y1 bessel_yn besy0 besy1 besyn bge bgt ble blt ccotan ceiling chdir chmod co_broadcast co_max
  co_min co_reduce co_sum command_argument_count cosd cotan cotand count cpu_time cshift ctime dacosd dacosh dasind
  dasinh datan2d datand datanh date_and_time dbesj0 dbesj1 dbesjn dbesy0 dbesy1 dbesyn dcosd dcotan dcotand derf
  derfc dgamma digits dlgama dot_product dshiftl dshiftr dsind dtand dtime eoshift epsilon erf erfc erfc_scaled
  etime event_query execute_command_line exit exponent extends_type_of failed_images fdate fget fgetc findloc floor
  flush fnum fput fputc fraction free fseek fstat ftell gamma gerror get_command get_command_argument
  get_environment_variable get_team getarg getcwd getenv getgid getlog getpid getuid gmtime hostnm huge hypot iachar
  iall iany iargc idate ierrno imag image_index image_status imagpart int8 iparity irand is_contiguous is_iostat_end
  is_iostat_eor isatty isnan itime kill kind lbound lcobound leadz len_trim lgamma link lnblnk loc log_gamma long
  lstat ltime malloc maskl maskr matmul maxexponent maxloc maxval mclock mclock8 merge merge_bits minexponent minloc
  minval modulo move_alloc nearest new_line norm2 null num_images pack parity perror poppar precision present
  product radix ran rand random_init random_number random_seed range rank realpart rename repeat reshape rrspacing
  same_type_as scale scan secnds second selected_char_kind selected_int_kind selected_real_kind set_exponent shape
  shifta shiftl shiftr short signal sind size sizeof sleep spacing spread srand stat stopped_images storage_size sum
  symlnk system system_clock tand team_number this_image time time8 tiny trailz transfer transpose trim ttynam
  ubound ucobound umask unlink unpack verify zcotan`.split(/\s+/),
);

export function isGfortranIntrinsic(name: string): boolean {
  return gfortranOnly.has(name);
}

/** The kit's own routine of that name, for a program that has none. */
export function unixRoutineFor(name: string): string | undefined {
  const symbol = `gpr_kit_unix_${name}`;
  return unixRoutines.split(/\W+/).includes(symbol) ? symbol : undefined;
}
