// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-picture.h"

#include <filesystem>
#include <iostream>
#include <spawn.h>
#include <stdexcept>
#include <sys/wait.h>

extern char** environ;

namespace ns3::wiretap
{
namespace
{

/// @return a prefix without the extension that a user may have added
std::string
RemoveExtension(const std::string& prefix)
{
    const std::filesystem::path path(prefix);
    return path.extension() == ".png" ? prefix.substr(0, prefix.size() - 4) : prefix;
}

} // namespace

std::string
GnuplotText(const std::string& text)
{
    std::string escaped = text.find_first_of("|<") == 0 ? "./" : "";
    for (const char c : text)
    {
        const auto byte = static_cast<unsigned char>(c);
        if (byte >= ' ' && c != '"' && c != '\\' && c != '`')
        {
            escaped += c;
            continue;
        }
        // Gnuplot reads three octal digits, or four if the first is 0.
        escaped += byte < 0100 ? "\\0" : "\\";
        for (const int shift : {6, 3, 0})
        {
            escaped += static_cast<char>('0' + ((byte >> shift) & 7));
        }
    }
    return escaped;
}

Picture::Picture(const std::string& prefix, int width, int height)
    : m_prefix(RemoveExtension(prefix)),
      m_script(m_prefix + ".plt")
{
    const OutputFile probe(m_prefix + ".png");
    Script() << "set terminal pngcairo noenhanced size " << width << ',' << height
             << " font ',10'\n"
             << "set output \"" << GnuplotText(m_prefix + ".png") << "\"\n";
}

std::ostream&
Picture::Script()
{
    return m_script.Stream();
}

void
Picture::Draw()
{
    Script() << "unset multiplot\n";
    m_script.Commit();
    // No shell sees the name, and an absolute one is neither an option nor a pipe to gnuplot.
    std::string command = "gnuplot";
    std::string path = std::filesystem::absolute(m_prefix + ".plt").string();
    char* arguments[]{command.data(), path.data(), nullptr};
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, command.c_str(), nullptr, nullptr, arguments, environ) != 0 ||
        waitpid(child, &status, 0) < 0 || status != 0)
    {
        throw std::runtime_error("gnuplot is missing or failed, so there is no " + m_prefix +
                                 ".png; install it, and run it on " + m_prefix + ".plt");
    }
    std::cerr << "Drew " << m_prefix << ".png" << std::endl;
}

} // namespace ns3::wiretap
