-- The names that C, C++ and GLSL have taken.

local words = {}

-- The keywords of C and C++, and the commonest of their functions. GLSL has most, and more.
local C_KEYWORDS = [[
  abs acos alignas alignof and asin asm atan auto bool break case catch cbrt ceil char class clock compl concept
  const constexpr continue cos cosh decltype default delete div do double else enum erf erfc exit exp exp2 explicit
  export extern fabs false float floor fma fmod for free friend gamma goto hypot if index inline int j0 j1 lgamma
  log log10 log2 long main mutable namespace nan new noexcept not nullptr operator or pow private protected public
  rand register remainder requires restrict return round short signal signed sin sinh sizeof sqrt static struct
  switch tan tanh template tgamma this throw time true trunc try typedef typeid typename typeof union unsigned using
  virtual void volatile while xor y0 y1
]]
local KEYWORDS = {h = C_KEYWORDS, glsl = C_KEYWORDS .. [[
  active all any attribute buffer cast centroid clamp coherent common cross degrees discard distance dot external
  filter fixed flat fract half highp in inout input interface invariant layout length lowp max mediump min mix mod
  noinline normalize out output packed partition patch precise precision radians readonly reflect resource sample
  shared sign smooth smoothstep step texture uint uniform varying writeonly
]]}

-- Each also comes with an f or an l after it.
local C_MATHS = [[
  acos acosh asin asinh atan atan2 atanh cabs carg cbrt ceil cexp cimag clog conj copysign cos cosh cpow creal csqrt
  drem erf erfc exp exp10 exp2 expm1 fabs fadd fdim fdiv finite floor fma fmax fmin fmod fmul frexp fsub gamma hypot
  ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint
  nextafter nextdown nexttoward nextup pow pow10 remainder remquo rint round roundeven scalb scalbln scalbn significand
  sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn
]]

-- What the standard headers, POSIX and the compilers define, as far as a file might be called so.
local LIBRARY = {h = [[
  abort access acct alarm alloca and_eq asctime assert atexit atof atoi atol basename bitand bitor brk bsearch bzero
  calloc chdir chown close co_await co_return co_yield complex confstr const_cast consteval constinit crypt ctime daemon
  difftime dup dynamic_cast errno fclose feof fflush ffs fgets fileno fopen fork fpclassify fprintf fputs fread fscanf
  fseek fsync ftell fwrite getc getchar getenv getline gets gmtime i386 imaginary isalnum isalpha isdigit isfinite
  isgreater isless islower isnormal isspace isupper iszero kill labs ldiv lerp link linux llabs localtime longjmp malloc
  max memcmp memcpy memmove memset min mktime nice noreturn not_eq offsetof open or_eq pause perror pipe poll printf
  profil putc putchar puts qsort raise random read realloc reinterpret_cast remove rename revoke rewind rindex rmdir
  sbrk scanf select setjmp signbit sleep snprintf sprintf srand srandom sscanf stat static_assert static_cast std stderr
  stdin stdout strcat strchr strcmp strcpy strdup strlen strstr strtod strtok strtol sun swab sync syscall system
  thread_local tmpfile tolower toupper truncate typeof_unqual unix unlink unreachable usleep wait write xor_eq
  BUFSIZ DBL_EPSILON DBL_MAX DBL_MIN EDOM EOF ERANGE FILE FLT_EPSILON FLT_MAX FLT_MIN HUGE_VAL I INFINITY INT_MAX
  INT_MIN M_E M_PI NAN NULL RAND_MAX
]], glsl = [[
  acosh asinh atanh barrier bitCount demote determinant equal faceforward findLSB findMSB frexp ftransform fwidth
  greaterThan greaterThanEqual inverse inversesqrt isinf isnan ldexp lessThan lessThanEqual matrixCompMult modf
  noperspective notEqual outerProduct refract roundEven subroutine superp transpose uaddCarry usubBorrow
]]}

-- GLSL's families of types and functions.
local GLSL_FAMILIES = {
  "^[iu]?sampler%f[^%l_]", "^[iu]?image%f[%u%d]", "^[iu]?texture%f[%u%d]", "^[iu]?subpass%u", "^shadow[12]D",
  "^texel%u", "^atomic%u", "^atomic_uint$", "^bitfield%u", "^u?n?pack%u", "^interpolateAt", "^memoryBarrier",
  "^dFd[xy]", "^fwidth%u", "^noise[1-4]$", "^[fh]vec[234]$", "BitsTo%u", "^[iu]mulExtended$", "^GL_",
}

local function has(list, name) return list and list:find("%s" .. name .. "%s") ~= nil end

---@param name string of letters, digits and _
---@param form string
---@return boolean?
function words.is_keyword(name, form) return has(KEYWORDS[form], name) end

---@param name string of letters, digits and _
---@param form string
---@return boolean?
function words.is_in_library(name, form)
  if form == "h" and (has(C_MATHS, name) or has(C_MATHS, (name:gsub("[fl]$", "")))) then return true end
  for _, pattern in ipairs(form == "glsl" and GLSL_FAMILIES or {}) do
    if name:find(pattern) then return true end
  end
  return has(LIBRARY[form], name)
end

return words
