// SPDX-License-Identifier: GPL-2.0-only

// The equations are those of Tarng 1997, section III-B, in the form of Kouyoumjian and Pathak,
// Proc. IEEE 62(11), 1974. That mends three misprints: the phase in eq. 19 is -pi / 4, the integral
// in eq. 20 starts at the root of xi, and eq. 18 subtracts its second pair of terms in the soft
// case.

#include "wedge.h"

#include "../invariant.h"

#include <array>
#include <cmath>

namespace ns3::tracer
{
namespace
{

using Complex = std::complex<double>;

/// \return F(u^2) / u times exp(-j pi / 4), with F the transition function of eq. 20
Complex
GetTransition(double u)
{
    constexpr int STEPS = 256;
    constexpr double RANGE = 4;
    const Complex eighthBack(M_SQRT1_2, -M_SQRT1_2);
    static const auto table = [eighthBack] {
        std::array<Complex, STEPS + 1> values;
        for (int i = 0; i <= STEPS; ++i)
        {
            const double x = RANGE * i / STEPS;
            // exp(j x^2) times the integral of exp(-j t^2) from 0 to x, as a power series.
            Complex sum = 0;
            Complex term = x;
            for (int m = 1; m < 100; ++m)
            {
                sum += term;
                term *= Complex(0, 2 * x * x / (2 * m + 1));
            }
            values[i] = std::polar(std::sqrt(M_PI), x * x) - Complex(0, 2) * sum * eighthBack;
        }
        return values;
    }();
    if (u >= RANGE)
    {
        // The asymptotic series F(x) = 1 + j / 2x - 3 / 4x^2 - 15 j / 8x^3.
        const double y = 1 / (u * u);
        return Complex(1 - 0.75 * y * y, y * (0.5 - 1.875 * y * y)) / u * eighthBack;
    }
    const double place = u * STEPS / RANGE;
    const int index = static_cast<int>(place);
    return table[index] + (table[index + 1] - table[index]) * (place - index);
}

/// The faces in the order in which a ray meets them, going one way round the edge.
struct Sweep
{
    struct Stop
    {
        double angle; //!< from the source
        const Surface* surface;
        bool reflects;
    };

    double sense;        //!< 1 for counter-clockwise
    double angle;        //!< from the source to the receiver
    std::size_t crossed; //!< how many stops come before the receiver
    boost::container::small_vector<Stop, 4> stops;
};

double
Wrap(double angle)
{
    return angle - 2 * M_PI * std::floor(angle / (2 * M_PI));
}

/**
 * Sums over the ways round the edge. A way that sweeps an angle of pi is a ray that just grazes the
 * edge, and its term makes up for that ray's jump. `shift` turns a way into such a ray, evenly at
 * both ends, and so gives the angles at which its faces are met. The weights are this
 * module's heuristic; on metal they are 1 and -1, and the sum is eq. 18.
 */
class Terms
{
  public:
    Terms(const EdgeGeometry& geometry, Field field)
        : m_along(static_cast<float>(geometry.alongEdge)),
          m_across(std::sqrt(std::max(1 - m_along * m_along, 0.0F))),
          m_root(std::sqrt(2 * geometry.kL)),
          m_field(field)
    {
    }

    /// Both ends lie between the same two faces, which `open` crosses none of.
    Field SumWithin(const Sweep& open, const Sweep& closed) const
    {
        const auto& ahead = open.stops.front();
        const auto& behind = closed.stops.front();
        const double opening = ahead.angle + behind.angle;
        const double n = opening / M_PI;
        const auto once = [&](const Sweep& sweep, double swept) {
            const auto& face = sweep.stops.front();
            return Weigh(Reflect(m_field, face, sweep.sense, GetShift(swept)), GetTerm(swept, n));
        };
        const auto twice = [&](const Sweep& sweep, const Sweep& other, double swept) {
            const auto& first = sweep.stops.front();
            const Sweep::Stop second{first.angle + opening,
                                     other.stops.front().surface,
                                     other.stops.front().reflects};
            const Field between = Reflect(m_field, first, sweep.sense, GetShift(swept));
            return Weigh(Reflect(between, second, other.sense, GetShift(swept)), GetTerm(swept, n));
        };

        const Field reflected =
            once(open, 2 * ahead.angle - open.angle) + once(closed, 2 * behind.angle + open.angle);
        if (std::abs(n - 1) < 1e-9)
        {
            return reflected;
        }
        if (n < 1)
        {
            return reflected + twice(open, closed, 2 * opening + open.angle) +
                   twice(closed, open, 2 * opening - open.angle);
        }
        return reflected + Weigh(m_field - Cross(m_field, closed, GetShift(closed.angle)),
                                 GetTerm(open.angle, n) + GetTerm(-open.angle, n));
    }

    /// Faces lie between the ends either way round. This is the share of one way.
    Field SumAcross(const Sweep& sweep, const Sweep& other) const
    {
        Field sum = Weigh(Cross(m_field, sweep, GetShift(sweep.angle)), GetTerm(sweep.angle, 1));

        const auto& beyond = sweep.stops[sweep.crossed];
        double swept = 2 * beyond.angle - sweep.angle;
        if (const double taper = GetTaper(swept, beyond.angle - sweep.stops[0].angle); taper > 0)
        {
            const Field through = Cross(m_field, sweep, GetShift(swept));
            sum += Weigh(Reflect(through, beyond, sweep.sense, GetShift(swept)),
                         taper * GetTerm(swept, 1));
        }
        const auto& behind = other.stops[0];
        swept = 2 * behind.angle + sweep.angle;
        if (const double taper =
                GetTaper(swept, behind.angle + sweep.stops[sweep.crossed - 1].angle);
            taper > 0)
        {
            const Field back = Reflect(m_field, behind, other.sense, GetShift(swept));
            sum += Weigh(Cross(back, sweep, GetShift(swept) + 2 * behind.angle),
                         taper * GetTerm(swept, 1));
        }
        return sum;
    }

  private:
    static double GetShift(double swept)
    {
        return (M_PI - swept) / 2;
    }

    /// 1 at the shadow boundary, and 0 throughout for a way that can never be a ray.
    static double GetTaper(double swept, double leastSwept)
    {
        const double span = M_PI - leastSwept;
        return span > 1e-7 ? 1 - (swept - M_PI) * (swept - M_PI) / (span * span) : 0;
    }

    static Field Weigh(Field field, Complex factor)
    {
        return Times(field, MakePair(factor, factor));
    }

    /**
     * One term d F(k L g) of eq. 18, for an opening of n pi, with d from eq. 19 and
     * g = 2 sin^2(miss / 2) from eq. 22. It has no unit, since it includes the spreading of eq. 23
     * relative to free space, which with 1 / sin(beta) comes to 1 / sqrt(L).
     */
    Complex GetTerm(double swept, double n) const
    {
        const double period = 2 * M_PI * n;
        const double miss = M_PI - swept - period * std::nearbyint((M_PI - swept) / period);
        const auto half = static_cast<float>(std::max(std::abs(miss), 1e-20) / 2);
        const double sine = std::sin(half);
        const double cotangent = 1 / std::tan(half / static_cast<float>(n));
        return -std::copysign(cotangent * sine / (2 * n * std::sqrt(M_PI)), miss) *
               GetTransition(m_root * std::abs(sine));
    }

    Field Meet(Field field, const CoefficientTable& table, double sense, double grazing) const
    {
        const float sine = std::sin(static_cast<float>(grazing));
        const float cosine = std::cos(static_cast<float>(grazing));
        return Interact(field,
                        table(std::abs(sine) * m_across),
                        static_cast<float>(-sense) * cosine,
                        -m_along * sine);
    }

    Field Reflect(Field field, const Sweep::Stop& stop, double sense, double shift) const
    {
        return stop.reflects ? MirroredInWall(
                                   Meet(field, stop.surface->reflection, sense, stop.angle + shift))
                             : Field{};
    }

    Field Cross(Field field, const Sweep& sweep, double shift) const
    {
        for (std::size_t i = 0; i < sweep.crossed; ++i)
        {
            const auto& stop = sweep.stops[i];
            field = Meet(field, stop.surface->transmission, sweep.sense, stop.angle + shift);
        }
        return field;
    }

    float m_along;
    float m_across;
    double m_root; //!< of 2 k L
    Field m_field;
};

} // namespace

Field
Diffract(const Wedge& wedge, const EdgeGeometry& geometry, Field field)
{
    INDOOR_INVARIANT(!wedge.empty() && geometry.kL >= 0);
    Sweep ahead{1, Wrap(geometry.receiverAngle - geometry.sourceAngle), 0, {}};
    Sweep back{-1, 2 * M_PI - ahead.angle, 0, {}};
    for (const WedgeFace& face : wedge)
    {
        const double angle = Wrap(face.angle - geometry.sourceAngle);
        ahead.stops.push_back({angle, face.clockwise, face.reflects});
        back.stops.push_back({2 * M_PI - angle, face.counterClockwise, face.reflects});
        ++(angle < ahead.angle ? ahead : back).crossed;
    }
    for (Sweep* sweep : {&ahead, &back})
    {
        std::sort(sweep->stops.begin(), sweep->stops.end(), [](const auto& a, const auto& b) {
            return a.angle < b.angle;
        });
    }
    const Terms terms(geometry, field);
    if (ahead.crossed == 0 || back.crossed == 0)
    {
        return ahead.crossed == 0 ? terms.SumWithin(ahead, back) : terms.SumWithin(back, ahead);
    }
    return terms.SumAcross(ahead, back) + terms.SumAcross(back, ahead);
}

} // namespace ns3::tracer
