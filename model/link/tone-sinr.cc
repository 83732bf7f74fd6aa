// SPDX-License-Identifier: GPL-2.0-only

#include "tone-sinr.h"

#include "../support/simd.h"

namespace ns3::indoorchannel
{

namespace
{

// Single precision cannot null an interferer that is 70 dB above the noise.
constexpr std::size_t TONES_AT_ONCE = 4;
using Reals = double __attribute__((vector_size(8 * TONES_AT_ONCE), aligned(8)));

/// A complex number on each of several tones.
struct Numbers
{
    Reals re;
    Reals im;
};

/// \return conj(a) b
KERNEL Numbers
Correlate(const Numbers& a, const Numbers& b)
{
    return {a.re * b.re + a.im * b.im, a.re * b.im - a.im * b.re};
}

KERNEL Numbers
operator*(const Numbers& a, const Numbers& b)
{
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

KERNEL Numbers
operator*(const Numbers& a, const Reals& b)
{
    return {a.re * b, a.im * b};
}

KERNEL Numbers
operator+(const Numbers& a, const Numbers& b)
{
    return {a.re + b.re, a.im + b.im};
}

KERNEL Numbers
operator-(const Numbers& a, const Numbers& b)
{
    return {a.re - b.re, a.im - b.im};
}

KERNEL Reals
Norm(const Numbers& a)
{
    return a.re * a.re + a.im * a.im;
}

KERNEL Reals
Root(const Reals& squares)
{
    Reals roots = squares;
    for (std::size_t i = 0; i < TONES_AT_ONCE; ++i)
    {
        roots[i] = __builtin_sqrt(squares[i]);
    }
    return roots;
}

/// Gives a stream at each antenna, in units of the noise. The last tone fills any spare lanes.
KERNEL void
Gather(const Mixture& mixture, const ReceivedStream& stream, std::size_t first, Numbers* h)
{
    std::array<uint32_t, TONES_AT_ONCE> tones{};
    Reals snr{};
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < TONES_AT_ONCE; ++lane)
    {
        const std::size_t index = std::min(first + lane, mixture.tones.size() - 1);
        tones[lane] = mixture.tones[index];
        snr[lane] = stream.snr[index];
    }
    const Reals amplitude = Root(snr);
    for (std::size_t antenna = 0; antenna < stream.channel->rows; ++antenna)
    {
        const std::complex<float>* g = stream.channel->Get(antenna, stream.column);
        h[antenna] = Numbers{Reals{g[tones[0]].real(),
                                   g[tones[1]].real(),
                                   g[tones[2]].real(),
                                   g[tones[3]].real()},
                             Reals{g[tones[0]].imag(),
                                   g[tones[1]].imag(),
                                   g[tones[2]].imag(),
                                   g[tones[3]].imag()}} *
                     amplitude;
    }
}

/// Gives the lower triangle of R = I + the sum of h h^H over the known streams.
KERNEL void
SumCovariance(const Mixture& mixture, const Numbers* streams, std::size_t n, Numbers* r)
{
    std::fill(r, r + n * n, Numbers{});
    Reals white = Reals{} + 1;
    for (std::size_t stream = 0; stream < mixture.streams.size(); ++stream)
    {
        const Numbers* h = streams + stream * n;
        const Knowledge knowledge = mixture.streams[stream].knowledge;
        for (std::size_t i = 0; i < n && knowledge == Knowledge::POWER; ++i)
        {
            white += Norm(h[i]) / static_cast<double>(n);
        }
        for (std::size_t i = 0; i < n && knowledge == Knowledge::DIRECTION; ++i)
        {
            for (std::size_t j = 0; j <= i; ++j)
            {
                r[i * n + j] = r[i * n + j] + Correlate(h[j], h[i]);
            }
        }
    }
    for (std::size_t i = 0; i < n; ++i)
    {
        r[i * n + i].re += white;
    }
}

/// Cholesky's R = L L^H in place, with the reciprocals on the diagonal.
KERNEL void
Factorise(Numbers* r, std::size_t n)
{
    for (std::size_t i = 0; i < n; ++i)
    {
        for (std::size_t j = 0; j <= i; ++j)
        {
            Numbers sum = r[i * n + j];
            for (std::size_t k = 0; k < j; ++k)
            {
                sum = sum - Correlate(r[j * n + k], r[i * n + k]);
            }
            // The noise keeps each pivot at 1 or more, whatever rounding makes of it.
            r[i * n + j] = j < i ? sum * r[j * n + j].re
                                 : Numbers{1 / Root(sum.re > 1 ? sum.re : Reals{} + 1), Reals{}};
        }
    }
}

/// Gives w = R^-1 h.
KERNEL void
Solve(const Numbers* l, std::size_t n, const Numbers* h, Numbers* w)
{
    for (std::size_t i = 0; i < n; ++i)
    {
        Numbers sum = h[i];
        for (std::size_t k = 0; k < i; ++k)
        {
            sum = sum - l[i * n + k] * w[k];
        }
        w[i] = sum * l[i * n + i].re;
    }
    for (std::size_t i = n; i-- > 0;)
    {
        Numbers sum = w[i];
        for (std::size_t k = i + 1; k < n; ++k)
        {
            sum = sum - Correlate(l[k * n + i], w[k]);
        }
        w[i] = sum * l[i * n + i].re;
    }
}

KERNEL void
Weigh(const Mixture& mixture, const Numbers* l, std::size_t n, const Numbers* h, Numbers* w)
{
    if (mixture.weighting == Weighting::MMSE)
    {
        Solve(l, n, h, w);
        return;
    }
    for (std::size_t i = 0; i < n; ++i)
    {
        if (mixture.weighting == Weighting::ONE_ANTENNA)
        {
            w[i] = {Reals{} + (i == mixture.antenna ? 1.0 : 0.0), Reals{}};
        }
        else if (mixture.weighting == Weighting::EQUAL_GAIN)
        {
            // A dead antenna still adds its noise.
            const Numbers live{Norm(h[i]) > 0 ? h[i].re : Reals{} + 1, h[i].im};
            w[i] = live * (1 / Root(Norm(live)));
        }
        else
        {
            w[i] = h[i];
        }
    }
}

/// \return |w^H h|^2
KERNEL Reals
GetOutputPower(const Numbers* w, const Numbers* h, std::size_t n)
{
    Numbers sum{};
    for (std::size_t i = 0; i < n; ++i)
    {
        sum = sum + Correlate(w[i], h[i]);
    }
    return Norm(sum);
}

/**
 * SINR = |w^H h|^2 / (|w|^2 + the sum of |w^H g|^2 over the other streams g that are present), for
 * any linear receiver. Tse and Viswanath, Fundamentals of Wireless Communication, section 8.3.3.
 */
KERNEL std::vector<float>
Combine(const Mixture& mixture)
{
    const std::size_t n = mixture.streams.front().channel->rows;
    const std::size_t count = mixture.streams.size();
    const std::size_t tones = mixture.tones.size();
    const bool mmse = mixture.weighting == Weighting::MMSE;
    std::vector<Numbers> room((count + 1 + (mmse ? n : 0)) * n);
    Numbers* streams = room.data();
    Numbers* w = streams + count * n;
    Numbers* covariance = w + n;
    std::vector<float> sinrs(mixture.wanted * tones);
    for (std::size_t first = 0; first < tones; first += TONES_AT_ONCE)
    {
        for (std::size_t stream = 0; stream < count; ++stream)
        {
            Gather(mixture, mixture.streams[stream], first, streams + stream * n);
        }
        if (mmse)
        {
            SumCovariance(mixture, streams, n, covariance);
            Factorise(covariance, n);
        }
        for (std::size_t own = 0; own < mixture.wanted; ++own)
        {
            Weigh(mixture, covariance, n, streams + own * n, w);
            Reals unwanted = Reals{} + 1e-300; // for a stream that does not arrive at all
            for (std::size_t i = 0; i < n; ++i)
            {
                unwanted += Norm(w[i]);
            }
            for (std::size_t other = 0; other < count; ++other)
            {
                if (other != own && mixture.streams[other].present)
                {
                    unwanted += GetOutputPower(w, streams + other * n, n);
                }
            }
            const Reals sinr = GetOutputPower(w, streams + own * n, n) / unwanted;
            for (std::size_t lane = 0; lane < std::min(TONES_AT_ONCE, tones - first); ++lane)
            {
                sinrs[own * tones + first + lane] = static_cast<float>(sinr[lane]);
            }
        }
    }
    return sinrs;
}

} // namespace

std::vector<float>
GetToneSinrs(const Mixture& mixture)
{
    static const auto kernel = simd::GetFastest<Combine>();
    return kernel(mixture);
}

std::vector<float>
GetPortableToneSinrs(const Mixture& mixture)
{
    return Combine(mixture);
}

} // namespace ns3::indoorchannel
