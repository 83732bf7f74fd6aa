// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ARCHIVE_H
#define INDOOR_CHANNEL_ARCHIVE_H

#include "../raytracing/vectors.h"

#include <boost/container/small_vector.hpp>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * Turns values into bytes, or such bytes back into values, within one process. It takes plain
 * data, vectors, and classes whose Serialize(archive) passes it their members.
 */
class Archive
{
  public:
    /// An empty one, to write to.
    Archive() = default;

    /// One to read from.
    explicit Archive(std::string bytes)
        : m_bytes(std::move(bytes)),
          m_reading(true)
    {
    }

    template <typename... Values>
    void operator()(Values&... values)
    {
        (Pass(values), ...);
    }

    const std::string& GetBytes() const
    {
        return m_bytes;
    }

  private:
    template <typename Value>
    void Pass(Value& value)
    {
        if constexpr (std::is_trivially_copyable_v<Value>)
        {
            if (!m_reading)
            {
                m_bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
                return;
            }
            INDOOR_INVARIANT(m_next + sizeof value <= m_bytes.size());
            std::memcpy(&value, m_bytes.data() + m_next, sizeof value);
            m_next += sizeof value;
        }
        else
        {
            value.Serialize(*this);
        }
    }

    void Pass(tracer::Vec3& vector)
    {
        (*this)(vector.x(), vector.y(), vector.z());
    }

    template <typename Element>
    void Pass(std::vector<Element>& elements)
    {
        PassEach(elements);
    }

    template <typename Element, std::size_t Room>
    void Pass(boost::container::small_vector<Element, Room>& elements)
    {
        PassEach(elements);
    }

    template <typename Sequence>
    void PassEach(Sequence& elements)
    {
        std::size_t size = elements.size();
        Pass(size);
        if (m_reading)
        {
            elements.resize(size);
        }
        for (auto& element : elements)
        {
            Pass(element);
        }
    }

    std::string m_bytes;
    bool m_reading{false};
    std::size_t m_next{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ARCHIVE_H
