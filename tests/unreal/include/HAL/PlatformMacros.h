// The macros that the engine and the platforms' headers leave defined everywhere.
#pragma once

#define PI (3.1415926535897932f)
#define HALF_PI (1.57079632679f)
#define TWO_PI (6.28318530717f)
#define INV_PI (0.31830988618f)
#define DELTA (0.00001f)
#define SMALL_NUMBER (1.e-8f)
#define BIG_NUMBER (3.4e+38f)
#define MAX_FLT 3.402823466e+38F
#define IN
#define OUT
#define ABSTRACT
#define CONSTEXPR constexpr
#define STATS 0
#define CPP 1
#define STRUCTCPP 1
#define DEFAULTS 0
#define UE_SERVER 0
#define PLATFORM_WINDOWS 0
#ifndef WITH_LIVE_CODING
#define WITH_LIVE_CODING 0
#endif

#define near
#define far
#define small char
#define interface struct
#define ERROR 0
#define DELETE (0x00010000L)
#define OPTIONAL
#define CONST const
#define VOID void
#define TRUE 1
#define FALSE 0
#define IGNORE 0
#define INFINITE 0xFFFFFFFF
#define ABSOLUTE 1
#define RELATIVE 2
#define TRANSPARENT 1
#define OPAQUE 2
#define RGB(R, G, B) ((R) | (G) << 8 | (B) << 16)
#define DOMAIN 1
#define OVERFLOW 3
#define nil nullptr
#define Nil nullptr
#define YES true
#define NO false

#ifndef NAN
#define NAN (__builtin_nanf(""))
#endif
#ifndef INFINITY
#define INFINITY (__builtin_inff())
#endif
#ifndef linux
#define linux 1
#endif
#ifndef unix
#define unix 1
#endif

// These two break any standard header that follows, so a build asks for them.
#ifdef STAND_IN_MIN_MAX
#define min(A, B) ((A) < (B) ? (A) : (B))
#define max(A, B) ((A) > (B) ? (A) : (B))
#endif
