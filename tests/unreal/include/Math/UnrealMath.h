#pragma once

#include "CoreTypes.h"

// Aliases of templates, so they cannot be forward-declared; not constexpr; uninitialised by default.
namespace UE::Math
{
template <typename T>
struct TVector
{
	T X, Y, Z;
	TVector() {}
	TVector(T InX, T InY, T InZ) : X(InX), Y(InY), Z(InZ) {}
};

template <typename T>
struct TVector2
{
	T X, Y;
	TVector2() {}
	TVector2(T InX, T InY) : X(InX), Y(InY) {}
};

template <typename T>
struct TRotator
{
	T Pitch, Yaw, Roll;
	TRotator() {}
	TRotator(T InPitch, T InYaw, T InRoll) : Pitch(InPitch), Yaw(InYaw), Roll(InRoll) {}
};
} // namespace UE::Math

using FVector = UE::Math::TVector<double>;
using FVector2D = UE::Math::TVector2<double>;
using FRotator = UE::Math::TRotator<double>;

struct FLinearColor
{
	float R, G, B, A;
	FLinearColor() {}
	FLinearColor(float InR, float InG, float InB, float InA = 1.0f) : R(InR), G(InG), B(InB), A(InA) {}
};
