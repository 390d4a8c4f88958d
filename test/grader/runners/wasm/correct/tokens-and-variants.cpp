#include <bits/stdc++.h>

using Token = std::variant<double, std::string>;

std::optional<double> evaluate(const std::string& postfix) {
  static const std::map<std::string, std::function<double(double, double)>> operators = {
      {"+", std::plus<>()}, {"*", std::multiplies<>()}, {"max", [](double a, double b) { return std::max(a, b); }}};
  std::stack<double> values;
  std::istringstream words(postfix);
  for (std::string word; words >> word;) {
    Token token = std::isdigit(word[0]) ? Token(std::stod(word)) : Token(word);
    if (auto number = std::get_if<double>(&token)) {
      values.push(*number);
      continue;
    }
    if (values.size() < 2) return std::nullopt;
    double right = values.top();
    values.pop();
    values.top() = operators.at(std::get<std::string>(token))(values.top(), right);
  }
  return values.top();
}

int main() {
  for (auto text : {"1 2 + 4 *", "2.5 7 max", "1 +"}) std::cout << evaluate(text).value_or(-1) << '\n';
}
