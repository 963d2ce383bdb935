require "rails"
require "active_record/railtie"
require "action_controller/railtie"
require "kaminari"
require "tmpdir"

ENV["DATABASE_URL"] ||= "sqlite3:#{Dir.mktmpdir}/example.sqlite"

class Example < Rails::Application
  config.load_defaults 6.1
  config.root = __dir__
  config.eager_load = false
  config.cache_classes = true
  config.secret_key_base = SecureRandom.hex(64)
  config.logger = Logger.new($stderr, level: :error)
end

Example.initialize!
load "#{__dir__}/db/schema.rb"
Product.create!([{ name: "Tea", price: 2.5 }, { name: "Jam", price: 4 }])
Article.create!((1..137).map { |n| { name: format("Article %03d", n), price: n * 7 % 137 } })

map("/mv") { run Rack::Files.new("#{__dir__}/../../dist") }
run Example
