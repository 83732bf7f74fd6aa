// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ERROR_CAPTURE_H
#define INDOOR_CHANNEL_ERROR_CAPTURE_H

#include <cstddef>
#include <iostream>
#include <sstream>
#include <string>

namespace ns3::indoortest
{

/// Takes what is printed on the error stream, for as long as it lives.
class ErrorCapture
{
  public:
    ErrorCapture() = default;
    ErrorCapture(const ErrorCapture&) = delete;
    ErrorCapture& operator=(const ErrorCapture&) = delete;

    ~ErrorCapture()
    {
        std::cerr.rdbuf(m_before);
    }

    std::string GetText() const
    {
        return m_text.str();
    }

  private:
    std::ostringstream m_text;
    std::streambuf* m_before{std::cerr.rdbuf(m_text.rdbuf())};
};

/// \return how often the text holds the part
inline std::size_t
CountOf(const std::string& text, const std::string& part)
{
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    {
        ++count;
    }
    return count;
}

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_ERROR_CAPTURE_H
