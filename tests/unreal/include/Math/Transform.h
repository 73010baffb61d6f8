#pragma once

#include "Math/UnrealMath.h"

namespace UE::Math
{
/** Starts as the identity. Takes the rotation first, and holds a quaternion, so angles come back normalised and inexact. */
template <typename T>
struct alignas(16) TTransform
{
	TTransform() : TTransform(TRotator<T>(0, 0, 0), TVector<T>(0, 0, 0), TVector<T>(1, 1, 1)) {}

	TTransform(const TRotator<T>& InRotation, const TVector<T>& InTranslation, const TVector<T>& InScale3D)
		: Given(InRotation), Translation(InTranslation), Scale3D(InScale3D)
	{
	}

	TVector<T> GetLocation() const { return Translation; }
	TVector<T> GetScale3D() const { return Scale3D; }

	/** What the rotation's forward and up axes give, as with a quaternion. */
	TRotator<T> Rotator() const
	{
		constexpr T Degree = 3.14159265358979323846 / 180;
		const T Level = __builtin_cos(Given.Pitch * Degree);
		const auto Turn = [&](T Angle)
		{ return __builtin_atan2(Level * __builtin_sin(Angle * Degree), Level * __builtin_cos(Angle * Degree)) / Degree; };
		return TRotator<T>(__builtin_asin(__builtin_sin(Given.Pitch * Degree)) / Degree, Turn(Given.Yaw), Turn(Given.Roll));
	}

	/** Not in the engine: for the tests only. */
	TRotator<T> StandInRotator() const { return Given; }

private:
	TRotator<T> Given;
	TVector<T> Translation, Scale3D;
};
} // namespace UE::Math

using FTransform = UE::Math::TTransform<double>;
