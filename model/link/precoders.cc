// SPDX-License-Identifier: GPL-2.0-only

#include "precoders.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/Jacobi>
#include <array>

namespace ns3::indoorchannel
{

namespace
{

using Matrix =
    Eigen::Matrix<std::complex<double>, Eigen::Dynamic, Eigen::Dynamic, 0, MAX_CHAINS, MAX_CHAINS>;
using Shifts = std::array<double, MAX_CHAINS>;

/// ns, by the number of antennas. IEEE Std 802.11-2020, 21.3.8.2.1.
constexpr std::array<Shifts, MAX_CHAINS> LEGACY_SHIFTS{
    {{0},
     {0, -200},
     {0, -100, -200},
     {0, -50, -100, -150},
     {0, -175, -25, -50, -75},
     {0, -200, -25, -150, -175, -125},
     {0, -200, -150, -25, -175, -75, -50},
     {0, -175, -150, -125, -25, -100, -50, -200}}};

/// ns. IEEE Std 802.11-2020, 21.3.8.3.2.
constexpr Shifts HIGH_THROUGHPUT_SHIFTS{0, -400, -200, -600, -350, -650, -100, -750};

/// Keeps zero-forcing finite for users with the same channel.
constexpr double REGULARISATION = 1e-12;

/**
 * Compressed feedback, IEEE Std 802.11-2020, 19.3.12.3.6: V becomes phases phi and Givens angles
 * psi, and each of those the middle of one of equal steps. Phi has two bits more than psi.
 *
 * \return V as the sender rebuilds it, but for the phase of each column
 */
Matrix
Quantise(Matrix v, unsigned psiBits)
{
    const double step = M_PI / 2 / (1U << psiBits); // of both angles
    const auto round = [step](double angle) { return (std::floor(angle / step) + 0.5) * step; };
    const Eigen::Index last = v.rows() - 1;
    for (Eigen::Index column = 0; column < v.cols(); ++column)
    {
        v.col(column) *= std::polar(1.0, -std::arg(v(last, column)));
    }
    Matrix rebuilt = Matrix::Identity(v.rows(), v.rows());
    for (Eigen::Index i = 0; i < std::min(v.cols(), last); ++i)
    {
        for (Eigen::Index row = i; row < last; ++row)
        {
            const double phi = std::arg(v(row, i));
            v.row(row) *= std::polar(1.0, -phi);
            rebuilt.col(row) *= std::polar(1.0, round(phi));
        }
        for (Eigen::Index row = i + 1; row <= last; ++row)
        {
            const double psi = std::atan2(std::abs(v(row, i)), std::abs(v(i, i)));
            const double sent = std::min(round(psi), M_PI / 2 - step / 2);
            using Rotation = Eigen::JacobiRotation<double>;
            v.applyOnTheLeft(i, row, Rotation(std::cos(psi), std::sin(psi)));
            rebuilt.applyOnTheRight(i, row, Rotation(std::cos(sent), -std::sin(sent)));
        }
    }
    return rebuilt.leftCols(v.cols());
}

/// \return as rows, the conjugates of the channel's strongest right singular vectors
Matrix
FindStrongestModes(const ServedUser& user, std::size_t tone)
{
    const ToneMatrices& channel = *user.channel;
    const auto antennas = static_cast<Eigen::Index>(channel.columns);
    Matrix gram = Matrix::Zero(antennas, antennas);
    Matrix row(1, antennas);
    for (std::size_t rx = 0; rx < channel.rows; ++rx)
    {
        for (Eigen::Index tx = 0; tx < antennas; ++tx)
        {
            row(0, tx) = channel.Get(rx, tx)[tone];
        }
        gram += row.adjoint().lazyProduct(row);
    }
    // H = U S V^H, so V holds the eigenvectors of H^H H, which come with the weakest first.
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(gram);
    const Matrix v = solver.eigenvectors().rightCols(static_cast<Eigen::Index>(user.streams));
    return (user.psiBits > 0 ? Quantise(v, user.psiBits) : v).adjoint();
}

} // namespace

Precoder
SendDirectly(std::size_t antennas, std::size_t streams, std::size_t first)
{
    Precoder precoder{{0, 1, 1}, {1, antennas, streams}};
    for (std::size_t stream = 0; stream < streams; ++stream)
    {
        *precoder.matrices.Get(first + stream, stream) = std::sqrt(1 / static_cast<float>(streams));
    }
    return precoder;
}

Precoder
ShiftCyclically(const ToneAxis& grid, std::size_t antennas, std::size_t streams, Fields fields)
{
    const Shifts& shifts =
        fields == Fields::LEGACY ? LEGACY_SHIFTS.at(antennas - 1) : HIGH_THROUGHPUT_SHIFTS;
    Precoder precoder{grid, {grid.count, antennas, streams}};
    for (std::size_t antenna = 0; antenna < antennas; ++antenna)
    {
        const std::size_t stream = antenna % streams;
        const std::size_t sharing = (antennas - stream + streams - 1) / streams;
        const double amplitude = 1 / std::sqrt(static_cast<double>(streams * sharing));
        for (std::size_t tone = 0; tone < grid.count; ++tone)
        {
            // An even grid would meet only a few phases of a long shift, so each tone takes a
            // different one of its subcarriers, by the golden-ratio sequence.
            const auto index = static_cast<double>(tone);
            const double place = index + std::fmod(index * 0.6180339887498949, 1.0);
            const double offset = (place - static_cast<double>(grid.count) / 2) * grid.step;
            precoder.matrices.Get(antenna, stream)[tone] =
                std::polar(amplitude, -2 * M_PI * offset * shifts[antenna] * 1e-9);
        }
    }
    return precoder;
}

Precoder
Steer(const ToneAxis& grid, const std::vector<ServedUser>& users)
{
    const std::size_t antennas = users.front().channel->columns;
    std::size_t streams = 0;
    for (const ServedUser& user : users)
    {
        streams += user.streams;
    }
    Precoder precoder{grid, {grid.count, antennas, streams}};
    Matrix modes(streams, antennas);
    for (std::size_t tone = 0; tone < grid.count; ++tone)
    {
        Eigen::Index row = 0;
        for (const ServedUser& user : users)
        {
            const auto rows = static_cast<Eigen::Index>(user.streams);
            modes.middleRows(row, rows) = FindStrongestModes(user, tone);
            row += rows;
        }
        if (users.size() > 1)
        {
            // Zero-forcing is the pseudo-inverse: P^H = (E E^H)^-1 E for the stacked modes E.
            Matrix overlap = modes.lazyProduct(modes.adjoint());
            overlap.diagonal().array() += REGULARISATION;
            modes = Matrix(overlap.llt().solve(modes));
        }
        for (Eigen::Index stream = 0; stream < modes.rows(); ++stream)
        {
            const double scale = 1 / (modes.row(stream).norm() * std::sqrt(modes.rows()));
            for (Eigen::Index antenna = 0; antenna < modes.cols(); ++antenna)
            {
                precoder.matrices.Get(antenna, stream)[tone] =
                    std::conj(modes(stream, antenna)) * scale;
            }
        }
    }
    return precoder;
}

ToneMatrices
Precode(const ToneMatrices& channel, const ToneAxis& grid, const Precoder& precoder)
{
    const ToneMatrices& weights = precoder.matrices;
    const bool alike = precoder.grid.first == grid.first && precoder.grid.count == grid.count;
    std::vector<std::size_t> nearest(grid.count);
    for (std::size_t tone = 0; weights.tones > 1 && tone < grid.count; ++tone)
    {
        nearest[tone] = alike ? tone : precoder.grid.FindNearest(grid.GetFrequency(tone));
    }
    ToneMatrices product{grid.count, channel.rows, weights.columns};
    for (std::size_t rx = 0; rx < channel.rows; ++rx)
    {
        for (std::size_t stream = 0; stream < weights.columns; ++stream)
        {
            std::complex<float>* sum = product.Get(rx, stream);
            for (std::size_t tx = 0; tx < weights.rows; ++tx)
            {
                const std::complex<float>* h = channel.Get(rx, tx);
                const std::complex<float>* p = weights.Get(tx, stream);
                if (std::all_of(p, p + weights.tones, [](auto weight) { return weight == 0.0F; }))
                {
                    continue; // without steering, each antenna sends one stream
                }
                for (std::size_t tone = 0; tone < grid.count; ++tone)
                {
                    // Spelt out: the library's product looks for infinities, at twice the cost.
                    const std::complex<float> a = h[tone];
                    const std::complex<float> b = p[nearest[tone]];
                    sum[tone] += std::complex(a.real() * b.real() - a.imag() * b.imag(),
                                              a.real() * b.imag() + a.imag() * b.real());
                }
            }
        }
    }
    return product;
}

} // namespace ns3::indoorchannel
