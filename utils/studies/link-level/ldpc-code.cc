// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/support/simd.h"
#include "code.h"
#include "ldpc-matrices.h"

#include <algorithm>
#include <cmath>

namespace ns3::linklevel
{
namespace
{

using namespace indoorchannel::simd;

constexpr std::size_t LENGTH = LDPC_BLOCK * LDPC_COLUMNS;

// The standard leaves the decoder open. This one comes closest to ns-3's tables.
constexpr unsigned ITERATIONS = 6;
constexpr float NORMALISATION = 0.8F;

/// The bits of each parity check, in the order of decoding.
struct Graph
{
    std::vector<std::uint8_t> degrees;
    std::vector<std::uint16_t> bits;
};

KERNEL Floats
Magnitude(const Floats& x)
{
    const Ints bits = Load<Ints>(&x) & INT32_MAX;
    return Load(&bits);
}

KERNEL void
Iterate(const Graph& graph, SoftBit* beliefs, SoftBit* messages)
{
    const std::uint16_t* bits = graph.bits.data();
    for (const std::size_t degree : graph.degrees)
    {
        alignas(32) std::array<Floats, LDPC_COLUMNS> inputs;
        Floats least = Floats{} + 1e30F;
        Floats second = least;
        Ints signs{};
        for (std::size_t i = 0; i < degree; ++i)
        {
            const Floats input = Load(beliefs[bits[i]].copies) - Load(messages[i].copies);
            second = Min(second, Max(least, Magnitude(input)));
            least = Min(least, Magnitude(input));
            signs ^= Load<Ints>(&input);
            inputs[i] = input;
        }
        const Floats toLeast = second * NORMALISATION;
        const Floats toOthers = least * NORMALISATION;
        for (std::size_t i = 0; i < degree; ++i)
        {
            const Floats input = inputs[i];
            const Floats size = Magnitude(input) == least ? toLeast : toOthers;
            const Ints message = Load<Ints>(&size) | ((signs ^ Load<Ints>(&input)) & INT32_MIN);
            Store(Load(&message), messages[i].copies.data());
            Store(input + Load(&message), beliefs[bits[i]].copies.data());
        }
        bits += degree;
        messages += degree;
    }
}

KERNEL unsigned
CountNegative(const Ints& lanes)
{
    unsigned count = 0;
    for (std::size_t copy = 0; copy < BATCH; ++copy)
    {
        count += lanes[copy] < 0 ? 1 : 0;
    }
    return count;
}

KERNEL unsigned
Decode(const Graph& graph, const SoftBit* received, const Bits& data)
{
    const std::size_t dataBits = LENGTH - graph.degrees.size();
    std::vector<SoftBit> beliefs;
    std::vector<SoftBit> messages;
    Ints lost{};
    for (std::size_t at = 0; at < data.size() && CountNegative(lost) < BATCH; at += dataBits)
    {
        beliefs.assign(received, received + LENGTH);
        received += LENGTH;
        messages.assign(graph.bits.size(), SoftBit{});
        Ints wrong = Ints{} - 1;
        for (unsigned i = 0; i < ITERATIONS && CountNegative(wrong & ~lost) > 0; ++i)
        {
            Iterate(graph, beliefs.data(), messages.data());
            Ints differences{};
            for (std::size_t bit = 0; bit < dataBits; ++bit)
            {
                differences |= Load<Ints>(&beliefs[bit]) ^ -data[at + bit];
            }
            wrong &= differences; // a copy stops as soon as it is right
        }
        lost |= wrong;
    }
    return CountNegative(lost);
}

/// Adds a shifted block of bits to another, modulo 2.
void
AddBlock(const std::uint8_t* block, int shift, std::uint8_t* sum)
{
    for (std::size_t i = 0; shift >= 0 && i < LDPC_BLOCK; ++i)
    {
        sum[i] ^= block[i + shift < LDPC_BLOCK ? i + shift : i + shift - LDPC_BLOCK];
    }
}

/// Every codeword is whole: none is shortened, punctured or repeated.
class LdpcCode : public Code
{
  public:
    explicit LdpcCode(double rate)
    {
        const auto rows = std::lround((1 - rate) * LDPC_COLUMNS);
        auto first = LDPC_ROWS.begin();
        for (const int earlier : {12, 8, 6})
        {
            first += earlier > rows ? earlier : 0;
        }
        m_rows.assign(first, first + rows);
        m_dataBits = LENGTH - m_rows.size() * LDPC_BLOCK;
        for (const LdpcRow& row : m_rows)
        {
            for (std::size_t check = 0; check < LDPC_BLOCK; ++check)
            {
                m_graph.degrees.push_back(0);
                for (std::size_t column = 0; column < LDPC_COLUMNS; ++column)
                {
                    if (row[column] >= 0)
                    {
                        m_graph.bits.push_back(column * LDPC_BLOCK +
                                               (check + row[column]) % LDPC_BLOCK);
                        ++m_graph.degrees.back();
                    }
                }
            }
        }
    }

    std::size_t GetPaddedSize(std::size_t bits) const override
    {
        return (bits + m_dataBits - 1) / m_dataBits * m_dataBits;
    }

    Bits Encode(const Bits& data) const override
    {
        Bits coded(data.size() / m_dataBits * LENGTH);
        for (std::size_t word = 0; word * LENGTH < coded.size(); ++word)
        {
            std::copy_n(&data[word * m_dataBits], m_dataBits, &coded[word * LENGTH]);
            AddParity(&coded[word * LENGTH]);
        }
        return coded;
    }

    unsigned CountLosses(const std::vector<SoftBit>& received, const Bits& data) const override
    {
        return GetFastest<Decode>()(m_graph, received.data(), data);
    }

  private:
    /// The sum of all rows leaves only the first block of parity; each row then gives the next.
    void AddParity(std::uint8_t* word) const
    {
        const std::size_t firstParity = LDPC_COLUMNS - m_rows.size();
        std::uint8_t* parity = word + m_dataBits;
        Bits sums(m_rows.size() * LDPC_BLOCK);
        for (std::size_t row = 0; row < m_rows.size(); ++row)
        {
            for (std::size_t column = 0; column < firstParity; ++column)
            {
                AddBlock(word + column * LDPC_BLOCK, m_rows[row][column], &sums[row * LDPC_BLOCK]);
            }
            AddBlock(&sums[row * LDPC_BLOCK], 0, parity);
        }
        for (std::size_t row = 0; row + 1 < m_rows.size(); ++row)
        {
            std::uint8_t* next = parity + (row + 1) * LDPC_BLOCK;
            AddBlock(&sums[row * LDPC_BLOCK], 0, next);
            AddBlock(parity, m_rows[row][firstParity], next);
            AddBlock(next - LDPC_BLOCK, row > 0 ? 0 : -1, next);
        }
    }

    std::vector<LdpcRow> m_rows;
    std::size_t m_dataBits;
    Graph m_graph;
};

} // namespace

std::unique_ptr<Code>
MakeLdpcCode(double rate)
{
    return std::make_unique<LdpcCode>(rate);
}

} // namespace ns3::linklevel
